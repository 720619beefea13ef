"""Where a job's outputs go: checked before the work, and written all together after it."""

import os
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from ..errors import OutputError
from ..formats.tables.spreadsheet import csv_bytes
from ..geodata import Table
from ..i18n import tr
from ..jobs.output_safety import NamedPath, StagedFiles, check_outputs, same_file
from ..jobs.spec import FileOutput, Job, LayerOutput, Outcome
from ..results.readings import OUTPUT_READINGS
from ..results.tables import OUTPUT_STUDY
from .frames import to_shape
from .geopackage import is_database, refuse_foreign_layers, replacing_layers, write_geopackage

ALL_LAYERS = "OUTPUT"
GEOPACKAGE, CSV = "gpkg", "csv"


def layer_outputs(job: Job) -> list[LayerOutput]:
    return [output for output in job.outputs if isinstance(output, LayerOutput)]


def file_outputs(job: Job) -> list[FileOutput]:
    return [output for output in job.outputs if isinstance(output, FileOutput)]


def output_ids(job: Job) -> list[str]:
    layers = [output.id for output in layer_outputs(job)]
    ids = [*([ALL_LAYERS] if layers else []), *(output.id for output in file_outputs(job)), *layers]
    return list(dict.fromkeys(ids))


class Destinations:
    def __init__(self, job: Job, given: Mapping[str, Any]) -> None:
        self.files: dict[str, Path] = {}
        self._sheets: list[NamedPath] = []
        self._packages: dict[Path, list[LayerOutput]] = {}
        self.paths: list[NamedPath] = []
        self.warnings: list[str] = []
        for file in file_outputs(job):
            if given.get(file.id) is not None:
                self.files[file.id] = _path(file.id, given[file.id], file.extensions)
                self.paths.append((file.id, self.files[file.id]))
            elif file.required:
                raise OutputError(tr("{name} is required.").format(name=file.id))
        layers = layer_outputs(job)
        choices = {ALL_LAYERS: layers} if layers else {}
        choices |= {layer.id: [layer] for layer in layers if layer.id != ALL_LAYERS}
        for name, chosen in choices.items():
            if given.get(name) is not None:
                self._add_layers(name, _path(name, given[name], (GEOPACKAGE, CSV)), chosen)

    def _add_layers(self, name: str, path: Path, layers: list[LayerOutput]) -> None:
        if ending(path) == GEOPACKAGE:
            known = next((other for other in self._packages if same_file(path, other)), None)
            self._packages.setdefault(known or path, []).extend(layers)
            self.paths += [] if known else [(name, path)]
            return
        self._sheets.append((layers[0].id, path))
        self.paths.append((name, path))
        if sum(layer.id != OUTPUT_READINGS for layer in layers) > 1:
            message = tr("{path} holds only the layer {name}. A .gpkg file would hold them all.")
            self.warnings.append(message.format(path=path, name=layers[0].name))

    @property
    def study_folder(self) -> Path | None:
        packages = (
            p for p, own in self._packages.items() if any(o.id == OUTPUT_STUDY for o in own)
        )
        sheets = (path for name, path in self._sheets if name == OUTPUT_STUDY)
        return next((path.absolute().parent for path in (*packages, *sheets)), None)

    def check(self, inputs: list[NamedPath]) -> None:
        check_outputs(inputs, self.paths)
        for path, layers in self._packages.items():
            refuse_foreign_layers(path, dict.fromkeys(layer.name for layer in layers))

    def write(self, outcome: Outcome) -> None:
        with StagedFiles() as staged, ExitStack() as transactions:
            for name, path in self.files.items():
                staged.write(path, outcome.files[name])
            for name, path in self._sheets:
                if name not in outcome.tables:
                    message = tr("This run gave nothing for {name}.")
                    raise OutputError(message.format(name=name))
                staged.write(path, _csv(outcome.tables[name]))
            for path, layers in self._packages.items():
                tables = {layer.name: outcome.tables.get(layer.id) for layer in layers}
                if is_database(path):
                    transactions.enter_context(replacing_layers(path, tables, path))
                else:
                    write_geopackage(staged.path_for(path), tables, path)
            # Files can be put back and a commit cannot, so the transactions end last.
            staged.put_in_place()


def flag(name: str) -> str:
    return "--" + name.lower().replace("_", "-")


def ending(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def _path(name: str, value: Any, endings: tuple[str, ...]) -> Path:
    path = Path(os.path.expanduser(value if isinstance(value, os.PathLike) else str(value)))
    if ending(path) not in endings:
        message = tr("{name} is {path}, but must end in one of: {endings}.")
        listed = ", ".join(f".{item}" for item in endings)
        raise OutputError(message.format(name=name, path=path, endings=listed))
    return path


def _csv(table: Table) -> bytes:
    header = [column.name for column in table.columns]
    if not (table.geometry_type or "").startswith("Point") or {"x", "y"} & set(header):
        return csv_bytes(header, table.rows)
    points = (to_shape(data) for data in table.geometries)
    places = ((None, None) if point is None else (point.x, point.y) for point in points)
    rows = ((*row, *place) for row, place in zip(table.rows, places, strict=True))
    return csv_bytes([*header, "x", "y"], rows)
