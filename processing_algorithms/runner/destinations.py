"""Where each wanted output goes. All of it is checked before the long work."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorFileWriter,
)

from ...errors import OutputError
from ...i18n import tr
from ...jobs.output_safety import check_outputs, same_file
from ...jobs.spec import FileOutput, Job, LayerOutput, NumberOutput
from ...results.tables import OUTPUT_STUDY
from ..adapters.geopackage import layer_names
from ..adapters.origin import Origin, origin_of_source
from .inputs import Values, unwrapped

GEOPACKAGE = "gpkg"
_PROVIDER = re.compile(r"[a-z_0-9]{3,}:", re.I)  # longer than a drive letter
_SHORT_TEXT_FORMATS = ("shp", "dbf", "tab", "mif", "xlsx", "dxf", "dgn")
_SHAPEFILE_PARTS = (".shp", ".dbf")


@dataclass(frozen=True)
class Destination:
    """Without a `path` it is QGIS's to write: a memory layer, a database, or a layer to extend."""

    output: LayerOutput | FileOutput
    path: Path | None = None
    table: str | None = None  # the layer in a GeoPackage
    named: bool = False  # the user chose that layer, and so knows that the file has others
    database: Origin | None = None
    appends: bool = False
    project: QgsProject | None = None  # where to load it

    @property
    def is_layer(self) -> bool:
        return isinstance(self.output, LayerOutput)

    @property
    def extension(self) -> str:
        return self.path.suffix.lower().lstrip(".") if self.path else ""


def destinations_of(
    job: Job, algorithm: QgsProcessingAlgorithm, parameters: Values, context: QgsProcessingContext
) -> list[Destination]:
    found = []
    for output in job.outputs:
        if isinstance(output, NumberOutput):
            continue
        value = parameters.get(output.id)
        text = unwrapped(value, context)
        if text is None:
            if isinstance(output, FileOutput) and output.required:
                message = tr("{label} ({name}) is required.")
                raise OutputError(message.format(label=tr(output.label), name=output.id))
            continue
        if text == QgsProcessing.TEMPORARY_OUTPUT:
            text = algorithm.parameterDefinition(output.id).generateTemporaryDestination()
        destination = (
            _layer(output, str(text)) if isinstance(output, LayerOutput) else _file(output, text)
        )
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            appends, project = value.useRemapping(), value.destinationProject
            destination = replace(destination, appends=appends, project=project)
        found.append(destination)
    return [_with_table(destination, found) for destination in found]


def _file(output: FileOutput, text: str) -> Destination:
    path = Path(text).absolute()
    if not path.suffix and len(output.extensions) == 1:
        path = path.with_suffix(f".{output.extensions[0]}")
    destination = Destination(output, path)
    if destination.extension not in output.extensions:
        raise _wrong_ending(output, text, output.extensions)
    return destination


def _layer(output: LayerOutput, text: str) -> Destination:
    if text.startswith("ogr:"):
        uri = QgsDataSourceUri(text.removeprefix("ogr:"))
        origin = Origin(Path(uri.database() or text.removeprefix("ogr:")), uri.table() or None)
    elif _PROVIDER.match(text):
        provider, _, source = text.partition(":")
        return Destination(output, database=origin_of_source(source.lstrip("/"), provider))
    else:
        origin = origin_of_source(text) or Origin(Path(text))
    path = origin.path if origin.path.suffix else origin.path.with_suffix(f".{GEOPACKAGE}")
    destination = Destination(output, path.absolute(), origin.table, named=bool(origin.table))
    if destination.extension != GEOPACKAGE:
        if destination.named:
            raise _wrong_ending(output, text, [GEOPACKAGE])
        if not QgsVectorFileWriter.driverForExtension(destination.extension):
            raise _wrong_ending(output, text, QgsVectorFileWriter.supportedFormatExtensions())
    if output.id == OUTPUT_STUDY and destination.extension in _SHORT_TEXT_FORMATS:
        message = tr("A .{extension} file would cut the study short. Save {name} as a GeoPackage.")
        raise OutputError(message.format(extension=destination.extension, name=output.id))
    return destination


def _wrong_ending(output: LayerOutput | FileOutput, text: str, known: Sequence[str]) -> OutputError:
    message = tr("{name}: the file {path} must end in one of: {endings}.")
    endings = ", ".join(f".{ending}" for ending in known)
    return OutputError(message.format(name=output.id, path=text, endings=endings))


def _with_table(one: Destination, every: Sequence[Destination]) -> Destination:
    """A lone layer is named after its GeoPackage, as QGIS does; several, as the command does."""
    if not (isinstance(one.output, LayerOutput) and one.path and one.extension == GEOPACKAGE):
        return one
    shared = sum(bool(other.path and same_file(one.path, other.path)) for other in every) > 1
    return replace(one, table=one.table or (one.output.name if shared else one.path.stem))


def refuse_clashes(
    destinations: Sequence[Destination], origins: Sequence[tuple[str, Origin]]
) -> None:
    """No output may be an input or another output, and each must be writable."""
    files: list[tuple[str, Path]] = []
    tables: list[tuple[str, Path, str]] = []
    for destination in destinations:
        if destination.path is None:
            _refuse_same_table(destination, origins)
            continue
        name, path, table = destination.output.id, destination.path, destination.table
        rivals = [
            (other, origin.path)
            for other, origin in origins
            if not destination.named or _is_table(origin, path, table or "")
        ]
        parts = _SHAPEFILE_PARTS if path.suffix in _SHAPEFILE_PARTS else (path.suffix,)
        check_outputs(rivals, [(name, path.with_suffix(part)) for part in parts])
        if table is None:
            files.append((name, path))
            continue
        twins = [(n, p) for n, p, other in tables if other.lower() == table.lower()]
        check_outputs([], [*twins, (name, path)])
        tables.append((name, path, table))
    check_outputs([], files)


def _refuse_same_table(destination: Destination, origins: Sequence[tuple[str, Origin]]) -> None:
    target = destination.database
    for name, origin in origins:
        if target and target.table and _is_table(origin, target.path, target.table):
            check_outputs([(name, target.path)], [(destination.output.id, target.path)])


def _is_table(origin: Origin, path: Path, table: str) -> bool:
    if not same_file(origin.path, path):
        return False
    names = [origin.table] if origin.table else layer_names(path)
    return table.lower() in map(str.lower, names)
