"""What a release stored, and a description of all that programs written against it may use."""

import dataclasses
import enum
import importlib
import inspect

from metro_profile.jobs.catalogue import JOBS
from metro_profile.optimizer.design import build_design

from .paths import ROOT

RELEASES = sorted(path.parent for path in (ROOT / "tests" / "released").glob("*/names.json"))
PUBLIC = {
    "errors": "MetroProfileError InputError DesignError LimitError OutputError MissingExtraError "
    "NoProfileError CancelledError",
    "examples": "FOLDER example_inputs",
    "i18n": "set_language",
    "progress": "Progress",
    "standalone": "designfile evaluate export groundprofile importags importlandxml optimize "
    "restrictedzones run to_frame trainrun",
    "jobs.spec": "Outcome",
    "optimizer.site": "Site Structure Ground Station Shaft Zone LandPrice HorizontalCurve "
    "SpeedLimit Control Stratum Borehole",
    "optimizer.profile": "Profile",
    "optimizer.design": "build_design",
    "optimizer.evaluation": "evaluate",
    "optimizer.search": "optimize",
    "optimizer.solution": "Solution Objective",
    "results.study": "Study study_to_json study_from_json",
}


def _described(thing):
    """Arguments as [name, may be given by position, may be left out], and attributes."""
    members = set()
    if inspect.isclass(thing):
        members = {name for name in vars(thing) if not name.startswith("_")}
        if dataclasses.is_dataclass(thing):
            members |= {field.name for field in dataclasses.fields(thing)}
        if issubclass(thing, enum.Enum | Exception):
            return {"arguments": [], "members": sorted(members)}
    arguments = inspect.signature(thing).parameters.values() if callable(thing) else ()
    return {
        "arguments": [
            [a.name, a.kind < a.VAR_POSITIONAL, a.default is not a.empty] for a in arguments
        ],
        "members": sorted(members),
    }


def interface():
    """Saved as interface.json in the folder of each release."""
    return {
        "python": {
            f"{module}.{name}": _described(
                getattr(importlib.import_module(f"metro_profile.{module}"), name)
            )
            for module, names in PUBLIC.items()
            for name in names.split()
        },
        "parameters": {
            f"{job.id}.{p.id}": [p.kind.name, p.required, p.default, list(p.choices)]
            for job in JOBS
            for p in job.parameters
        },
        "outputs": [
            f"{job.id}.{o.id} {type(o).__name__} {getattr(o, 'name', '')}".strip()
            for job in JOBS
            for o in job.outputs
        ],
        "design": [
            f"{section}.{key}"
            for section, keys in build_design().values.items()
            if isinstance(keys, dict)
            for key in keys
        ],
    }
