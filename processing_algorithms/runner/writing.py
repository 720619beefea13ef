"""Outputs are written in full as drafts, and only then put in place."""

import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsVectorFileWriter,
)

from ...formats.tables.spreadsheet import safe_cell
from ...geodata import Table
from ...i18n import tr
from ...jobs.output_safety import StagedFiles, cannot_write, same_file, writing
from ...jobs.spec import Outcome
from ...progress import Progress
from ..adapters.geodesy import qgis_crs
from ..adapters.geopackage import replacing_layers
from ..adapters.table import fields_of, fill, wkb_type_of
from .destinations import GEOPACKAGE, Destination
from .inputs import Values

# Formats whose text a spreadsheet may run as a formula. XLSX marks each cell as text itself.
_FORMULA_FORMATS = ("csv", "tsv", "ods")
_ODS_FORMULA = "of:="
_SHAPEFILE_EXTRAS = (".prj", ".qpj", ".qix", ".sbn", ".sbx")


def write_sinks(
    outcome: Outcome,
    destinations: Sequence[Destination],
    algorithm: QgsProcessingAlgorithm,
    parameters: Values,
    context: QgsProcessingContext,
) -> dict[str, str]:
    """Write the layers that are not files of their own, and return the source of each."""
    sources = {}
    for destination in destinations:
        name = destination.output.id
        if name in outcome.tables and (destination.path is None or destination.appends):
            table = _for_format(outcome.tables[name], destination.extension)
            shape = (fields_of(table), wkb_type_of(table), qgis_crs(table.crs))
            sink, sources[name] = algorithm.parameterAsSink(parameters, name, context, *shape)
            fill(sink, table, sources[name])
    return sources


def draft_files(
    outcome: Outcome, destinations: Sequence[Destination], progress: Progress, stack: ExitStack
) -> dict[str, str]:
    """Write every file, and return the source of each. All is undone unless `stack` ends well."""
    scratch = Path(stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True)))
    staged = stack.enter_context(StagedFiles())
    sources: dict[str, str] = {}
    drafts: dict[Path, Path] = {}
    for done, destination in enumerate(destinations):
        progress.report(done / len(destinations), tr("Writing the outputs"))
        name, path = destination.output.id, destination.path
        if path is None or destination.appends:
            continue
        if name in outcome.files:
            staged.write(path, outcome.files[name])
            sources[name] = str(path)
        elif name in outcome.tables:
            path = next((known for known in drafts if same_file(known, path)), path)
            draft = drafts.setdefault(path, scratch / name / path.name)
            _write_layer(outcome.tables[name], destination, draft)
            alone = destination.table in (None, path.stem) and not destination.named
            plain = alone and not (destination.table and path.exists())
            sources[name] = str(path) if plain else f"{path}|layername={destination.table}"
    progress.check()
    for path, draft in drafts.items():
        if path.suffix.lower() == f".{GEOPACKAGE}" and path.exists() and path.stat().st_size:
            stack.enter_context(replacing_layers(draft, path))
            continue
        for part in draft.parent.iterdir():  # A shapefile is several files.
            with writing(path):
                shutil.copyfile(part, staged.path_for(path.with_name(part.name)))
        if path.suffix.lower() == ".shp":
            for end in _SHAPEFILE_EXTRAS:
                if not draft.with_suffix(end).exists():
                    staged.remove(path.with_suffix(end))
    # Files can be put back and a commit cannot, so the GeoPackages' transactions end later.
    staged.put_in_place()
    return sources


def _write_layer(table: Table, destination: Destination, draft: Path) -> None:
    target = destination.path or draft
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(destination.extension)
    options.fileEncoding = "UTF-8"
    options.layerName = destination.table or ""
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(options.driverName)
    options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
    if options.driverName == "CSV":
        options.layerOptions = ["WRITE_BOM=YES", "STRING_QUOTING=IF_NEEDED"]  # for Excel
    coded = (table.crs or "").startswith("EPSG:")
    if options.driverName == "GeoJSON" and table.geometry_type and not coded:
        # The file would be read back as longitude and latitude.
        raise cannot_write(target, tr("GeoJSON holds only a CRS with an EPSG code"))
    if draft.exists():
        actions = QgsVectorFileWriter.ActionOnExistingFile
        options.actionOnExistingFile = actions.CreateOrOverwriteLayer
    draft.parent.mkdir(exist_ok=True)
    shape = (fields_of(table), wkb_type_of(table), qgis_crs(table.crs))
    writer = QgsVectorFileWriter.create(
        str(draft), *shape, QgsCoordinateTransformContext(), options
    )
    try:
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise cannot_write(target, writer.errorMessage())
        fill(writer, _for_format(table, destination.extension), str(target))
    finally:
        del writer  # This closes the file.


def _for_format(table: Table, extension: str) -> Table:
    if extension not in _FORMULA_FORMATS:
        return table

    def text(cell: object) -> object:
        if extension != "ods":
            return safe_cell(cell)
        return f"'{cell}" if str(cell).startswith(_ODS_FORMULA) else cell

    return replace(table, rows=[tuple(map(text, row)) for row in table.rows])
