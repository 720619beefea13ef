"""One function for each algorithm. Its keywords and its help come from the job."""

from __future__ import annotations

import inspect
import os
import textwrap
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from ..i18n import tr
from ..jobs.spec import Kind, Outcome
from ..progress import SILENT, Progress
from .outputs import ALL_LAYERS, file_outputs, layer_outputs, output_ids
from .runner import find_job, run_job

if TYPE_CHECKING:
    from pandas import DataFrame, Series
    from rasterio import DatasetReader

    from ..geodata import Layer, Raster, Table
    from ..optimizer.profile import Profile

    Data: TypeAlias = DataFrame | Series | DatasetReader | Layer | Raster | Table | Profile
    Argument: TypeAlias = (
        str | os.PathLike[str] | float | Sequence[Any] | Mapping[str, Any] | Data | None
    )

_ANNOTATIONS = {
    Kind.LAYER: "str | PathLike | GeoDataFrame",
    Kind.RASTER: "str | PathLike | DatasetReader",
    Kind.LAYERS: "Sequence[str | PathLike | GeoDataFrame]",
    Kind.RASTERS: "Sequence[str | PathLike | DatasetReader]",
    Kind.FILE: "str | PathLike",
    Kind.BAND: "int",
    Kind.NUMBER: "float",
    Kind.BOOLEAN: "bool",
}


class Algorithm(Protocol):
    def __call__(self, *, progress: Progress = SILENT, **arguments: Argument) -> Outcome: ...


def run(algorithm: str, /, *, progress: Progress = SILENT, **arguments: Argument) -> Outcome:
    """Run an algorithm by its id. Keywords are its inputs and the paths of its outputs."""
    return run_job(find_job(algorithm), arguments, progress)


def algorithm_function(name: str) -> Algorithm:
    job = find_job(name)

    def function(*, progress: Progress = SILENT, **arguments: Argument) -> Outcome:
        return run_job(job, arguments, progress)

    def keyword(name: str, default: Any, annotation: str) -> inspect.Parameter:
        kind = inspect.Parameter.KEYWORD_ONLY
        return inspect.Parameter(name.lower(), kind, default=default, annotation=annotation)

    keywords = [
        keyword(
            p.id,
            inspect.Parameter.empty if p.required and p.default is None else p.default,
            _ANNOTATIONS.get(p.kind, "str"),
        )
        for p in job.parameters
    ]
    keywords += [keyword(output, None, _ANNOTATIONS[Kind.FILE]) for output in output_ids(job)]
    keywords += [keyword("progress", SILENT, "Progress")]
    helps = {p.id: tr(p.help) for p in job.parameters}
    helps |= {ALL_LAYERS: tr("A GeoPackage for all the layers.")} if layer_outputs(job) else {}
    helps |= {output.id: tr(output.help) for output in file_outputs(job)}
    entries = [
        textwrap.fill(f"{key.lower()}: {text}", 96, subsequent_indent="    ")
        for key, text in helps.items()
    ]
    function.__name__ = function.__qualname__ = name
    function.__module__ = __package__
    function.__doc__ = "\n".join([textwrap.fill(tr(job.help), 96), "", *entries])
    function.__dict__["__signature__"] = inspect.Signature(keywords, return_annotation=Outcome)
    return function
