"""Metro Profile without QGIS: the Python API. See docs/command.md.

from metro_profile.standalone import optimize

outcome = optimize(alignment="line.gpkg", dem="dem.tif", stations="stations.csv")
print(outcome.solution.annual_total)
"""

from typing import TYPE_CHECKING, Any

__all__ = [
    "alternatives",
    "constraintcosts",
    "designfile",
    "evaluate",
    "export",
    "groundprofile",
    "importags",
    "importlandxml",
    "optimize",
    "rerun",
    "restrictedzones",
    "run",
    "to_frame",
    "trainrun",
]

if TYPE_CHECKING:
    from .api import Algorithm, run
    from .frames import to_frame

    alternatives: Algorithm
    constraintcosts: Algorithm
    designfile: Algorithm
    evaluate: Algorithm
    export: Algorithm
    groundprofile: Algorithm
    importags: Algorithm
    importlandxml: Algorithm
    optimize: Algorithm
    rerun: Algorithm
    restrictedzones: Algorithm
    trainrun: Algorithm
else:

    def __getattr__(name: str) -> Any:
        """Load on first use, so that the command is ready for Ctrl-C before anything heavy."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import api, frames

        helpers = {"run": api.run, "to_frame": frames.to_frame}
        return globals().setdefault(name, helpers.get(name) or api.algorithm_function(name))

    def __dir__() -> list[str]:
        return __all__
