"""A job's parameters and outputs as Processing definitions."""

from html import escape

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...i18n import tr
from ...jobs.spec import FileOutput, Kind, LayerOutput, Parameter

_SOURCE_TYPES = {
    "point": QgsProcessing.SourceType.TypeVectorPoint,
    "line": QgsProcessing.SourceType.TypeVectorLine,
    "polygon": QgsProcessing.SourceType.TypeVectorPolygon,
    "table": QgsProcessing.SourceType.TypeVector,
}


def input_definition(parameter: Parameter) -> QgsProcessingParameterDefinition:
    definition = _bare_definition(parameter)
    definition.setHelp(escape(parameter_help(parameter), quote=False))
    flags = QgsProcessingParameterDefinition.Flag
    if parameter.advanced:
        definition.setFlags(definition.flags() | flags.FlagAdvanced)
    if parameter.is_added:  # Else the model designer would call those models invalid.
        definition.setFlags(definition.flags() | flags.FlagOptional)
    if parameter.hidden:
        definition.setFlags(definition.flags() | flags.FlagHidden)
    return definition


def parameter_help(parameter: Parameter) -> str:
    if parameter.kind is not Kind.CHOICE:
        return tr(parameter.help)
    keys = tr("In scripts, give the number or one of: {keys}.")
    return f"{tr(parameter.help)} {keys.format(keys=', '.join(parameter.choices))}"


def output_definition(output: LayerOutput | FileOutput) -> QgsProcessingParameterDefinition:
    label = tr(output.label)
    if isinstance(output, LayerOutput):
        definition = QgsProcessingParameterFeatureSink(
            output.id, label, _SOURCE_TYPES[output.geometry or "table"], optional=True
        )
    else:
        definition = QgsProcessingParameterFileDestination(
            output.id, label, _file_filter(output.extensions), optional=not output.required
        )
    definition.setCreateByDefault(output.by_default)
    definition.setHelp(escape(tr(output.help), quote=False))
    return definition


def _bare_definition(parameter: Parameter) -> QgsProcessingParameterDefinition:
    named = (parameter.id, tr(parameter.label))
    default = parameter.default
    optional = not parameter.required and default is None
    common = {"defaultValue": default, "optional": optional}
    match parameter.kind:
        case Kind.LAYER:
            kinds = parameter.geometries or ("table",)
            # To QGIS, "table" means every vector layer.
            types = [_SOURCE_TYPES[kind] for kind in (("table",) if "table" in kinds else kinds)]
            return QgsProcessingParameterFeatureSource(*named, types, **common)
        case Kind.RASTER:
            return QgsProcessingParameterRasterLayer(*named, **common)
        case Kind.LAYERS:
            return QgsProcessingParameterMultipleLayers(*named, _SOURCE_TYPES["table"], **common)
        case Kind.RASTERS:
            rasters = QgsProcessing.SourceType.TypeRaster
            return QgsProcessingParameterMultipleLayers(*named, rasters, **common)
        case Kind.FILE:
            patterns = f"{_file_filter(parameter.extensions)};;{tr('All files')} (*)".lstrip(";")
            return QgsProcessingParameterFile(*named, fileFilter=patterns, **common)
        case Kind.FIELD:
            return QgsProcessingParameterField(
                *named, parentLayerParameterName=parameter.parent, **common
            )
        case Kind.BAND:
            return QgsProcessingParameterBand(
                *named, parentLayerParameterName=parameter.parent, **common
            )
        case Kind.CRS:
            return QgsProcessingParameterCrs(*named, **common)
        case Kind.CHOICE:
            index = None if default is None else list(parameter.choices).index(default)
            labels = [tr(label) for label in parameter.choices.values()]
            return QgsProcessingParameterEnum(*named, labels, defaultValue=index, optional=optional)
        case Kind.TEXT:
            return QgsProcessingParameterString(
                *named, defaultValue=default, optional=not parameter.required
            )
        case Kind.NUMBER:
            double = QgsProcessingParameterNumber.Type.Double
            number = QgsProcessingParameterNumber(*named, double, **common)
            if parameter.minimum is not None:
                number.setMinimum(parameter.minimum)
            if parameter.maximum is not None:
                number.setMaximum(parameter.maximum)
            return number
        case Kind.BOOLEAN:
            return QgsProcessingParameterBoolean(*named, defaultValue=bool(default))


def _file_filter(extensions: tuple[str, ...]) -> str:
    return ";;".join(f"{extension.upper()} (*.{extension})" for extension in extensions)
