"""A reviewed result as layers, a GeoPackage or a report, and a GeoPackage as layers again."""

from contextlib import ExitStack
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer

from ...errors import InputError
from ...i18n import tr
from ...jobs.output_safety import StagedFiles
from ...jobs.spec import Outcome
from ...optimizer.evaluation import evaluate
from ...optimizer.solution import Solution
from ...processing_algorithms.adapters.geopackage import layer_names
from ...processing_algorithms.adapters.origin import origin_of
from ...processing_algorithms.appearance.result_group import ResultGroup, output_name
from ...processing_algorithms.runner.destinations import Destination, refuse_clashes
from ...processing_algorithms.runner.writing import draft_files
from ...progress import SILENT, Progress
from ...results.report import solution_report
from ...results.study import Study, study_from_json
from ...results.tables import OUTPUT_STUDY, solution_tables
from ...survey.model import Survey
from ..keeping import STUDY_FIELD
from .result_layers import LAYERS, add_result, tables_of
from .sources import is_study_layer

_STUDY = next(output for output in LAYERS if output.id == OUTPUT_STUDY)


def add_as_layers(project: QgsProject, solution: Solution, study: Study) -> None:
    add_result(project, tr("Edited profile"), tables_of(project, solution, study))


def save_geopackage(project: QgsProject, solution: Solution, study: Study, path: Path) -> None:
    """Layers of the same names are replaced, unless the project uses one as other than a result."""
    destinations = [Destination(output, path, output.name, named=True) for output in LAYERS]
    others = [layer for layer in project.mapLayers().values() if not output_name(layer)]
    origins = [(layer.name(), origin) for layer in others if (origin := origin_of(layer))]
    refuse_clashes(destinations, origins)
    outcome = Outcome(tables=tables_of(project, solution, study, path.parent))
    with ExitStack() as drafts:
        draft_files(outcome, destinations, SILENT, drafts)


def save_report(solution: Solution, study: Study, path: Path, progress: Progress) -> Path:
    survey = Survey(study.route, solution.site, study.footprints, readings=study.readings)
    page = solution_report(solution, survey, [], progress)
    with StagedFiles() as staged:
        staged.write(path, page.encode(errors="replace"))
    return path


def open_geopackage(project: QgsProject, path: Path) -> None:
    names = layer_names(path)
    layers = {
        output: QgsVectorLayer(f"{path}|layername={output.name}", tr(output.label), "ogr")
        for output in LAYERS
        if output.name in names
    }
    if not any(map(is_study_layer, layers.values())):
        # A study that was saved alone, or merged from a batch, has a name of the user's choice.
        every = (QgsVectorLayer(f"{path}|layername={name}", name, "ogr") for name in names)
        layers = dict(zip([_STUDY], filter(is_study_layer, every), strict=False))
    features = [
        f for layer in layers.values() if is_study_layer(layer) for f in layer.getFeatures()
    ]
    if not features:
        message = tr("{path} holds no study. Save the Study output of a run, and open that.")
        raise InputError(message.format(path=path))
    # The aliases name the design's currency, so they come from the study's own tables.
    study = study_from_json(str(features[0][STUDY_FIELD]))
    solution = evaluate(study.site, study.design, study.profile, trains=False)
    tables = solution_tables(solution, study.route, study.footprints)
    group = ResultGroup(project, path.stem)
    for output, layer in layers.items():
        group.adopt(layer, output.name, tables[output.id].columns)
