"""The provider `metroprofile`."""

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .. import __version__
from .alternatives import AlternativesAlgorithm
from .appearance.icons import PLUGIN_ICON
from .constraint_costs import ConstraintCostsAlgorithm
from .design_file import DesignFileAlgorithm
from .evaluate import EvaluateAlgorithm
from .export import ExportAlgorithm
from .ground_profile import GroundProfileAlgorithm
from .import_ags import ImportAgsAlgorithm
from .import_landxml import ImportLandXmlAlgorithm
from .models.ready_made import ready_made_models
from .optimize import OptimizeAlgorithm
from .rerun import RerunAlgorithm
from .restricted_zones import RestrictedZonesAlgorithm
from .train_run import TrainRunAlgorithm

ALGORITHMS = (
    OptimizeAlgorithm,
    EvaluateAlgorithm,
    RerunAlgorithm,
    AlternativesAlgorithm,
    ConstraintCostsAlgorithm,
    TrainRunAlgorithm,
    DesignFileAlgorithm,
    GroundProfileAlgorithm,
    RestrictedZonesAlgorithm,
    ImportAgsAlgorithm,
    ImportLandXmlAlgorithm,
    ExportAlgorithm,
)


class MetroProfileProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "metroprofile"

    def name(self) -> str:
        return "Metro Profile"

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return QIcon(str(PLUGIN_ICON))

    def svgIconPath(self) -> str:
        return str(PLUGIN_ICON)

    def register(self) -> None:
        QgsApplication.processingRegistry().addProvider(self)
        self.refreshAlgorithms()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        # A model looks its steps up in the registry, which first loads a provider, then lists it.
        if QgsApplication.processingRegistry().providerById(self.id()) is self:
            for model in ready_made_models():
                self.addAlgorithm(model)
