"""Processing's parameter values as the values of a job's Request."""

import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...errors import InputError
from ...formats.tables.subset import nothing_matches, split_filter
from ...geodata import Layer, Raster
from ...i18n import tr
from ...jobs.layer_names import usual_layers
from ...jobs.spec import Job, Kind, Parameter
from ...optimizer.design.values import nearest
from ...results.recipe import Source
from ..adapters.geodesy import crs_text
from ..adapters.geopackage import layer_names
from ..adapters.origin import Origin, origin_of
from ..adapters.raster import GdalRaster, open_raster
from ..adapters.variants import plain
from ..adapters.vector import open_vector, own_format, read_own_format
from .sources import source_of, value_of

Values = dict[str, Any]
_MANY_LAYERS = (".gpkg", ".sqlite", ".gdb", ".gml", ".kml", ".ods", ".zip")
_VECTOR, _RASTER = QgsProcessingUtils.LayerHint.Vector, QgsProcessingUtils.LayerHint.Raster


def unwrapped(value: Any, context: QgsProcessingContext) -> Any:
    """The layer, text or number inside Processing's wrappers. None where nothing was given."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    elif isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    value = plain(value)
    return None if isinstance(value, str | list) and not value else value


def normalised(job: Job, parameters: Values, context: QgsProcessingContext) -> Values:
    """The parameters as Processing expects them: choices by index, paths as text."""
    known = [item.id for item in (*job.parameters, *job.outputs)]
    for name in parameters.keys() - set(known):
        # QGIS would ignore it, and a mistyped PIPELINES would leave the pipes out.
        message = tr("There is no parameter {name}.").format(name=name)
        raise InputError(f"{message} {nearest(name.upper(), known)}")
    result = {key: str(v) if isinstance(v, Path) else v for key, v in parameters.items()}
    for parameter in job.parameters:
        value = unwrapped(result.get(parameter.id), context)
        if value is None:
            result.pop(parameter.id, None)
        elif parameter.kind is Kind.CHOICE:
            result[parameter.id] = _choice_index(parameter, value)
        elif parameter.kind in (Kind.LAYERS, Kind.RASTERS):
            items = [
                unwrapped(item, context) for item in (value if isinstance(value, list) else [value])
            ]
            items = [
                str(item) if isinstance(item, Path) else item for item in items if item is not None
            ]
            result[parameter.id] = [_layer_in_file(parameter, item) or item for item in items]
        elif isinstance(value, list) and parameter.repeatable:
            result[parameter.id] = "; ".join(map(str, value))
        elif isinstance(value, list):
            raise InputError(tr("{name} takes one value, not several.").format(name=parameter.id))
        elif parameter.kind is Kind.LAYER and (source := _layer_in_file(parameter, value)):
            result[parameter.id] = source
    return result


def _layer_in_file(parameter: Parameter, value: Any) -> str | None:
    """For a file of several layers, the one that is meant. QGIS would take the first."""
    value, condition = split_filter(value)
    if not (isinstance(value, str) and value.lower().endswith(_MANY_LAYERS)):
        return None
    names = layer_names(Path(value)) if os.path.exists(value) else []
    if len(names) < 2:
        return None
    for usual in usual_layers(parameter.id):
        for name in names:
            if name.lower() == usual:
                return f"{value}|layername={name}" + (f"|subset={condition}" if condition else "")
    message = tr("{path} holds several layers. Name one as FILE|layername=LAYER: {names}.")
    raise InputError(message.format(path=value, names=", ".join(names)))


def _choice_index(parameter: Parameter, value: Any) -> int:
    text = str(value).strip().removesuffix(".0")
    for index, key in enumerate(parameter.choices):
        if text.lower() == key.lower():
            return index
    if text.isdecimal() and int(text) < len(parameter.choices):
        return int(text)
    message = tr("{name} cannot be {value}. Choose one of: {choices}.")
    choices = ", ".join(parameter.choices)
    raise InputError(message.format(name=parameter.id, value=repr(value), choices=choices))


class InputReader:
    """Reads normalised parameters, and notes in `origins` every file that they come from."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Values,
        context: QgsProcessingContext,
        warn: Callable[[str], None],
    ) -> None:
        self._algorithm = algorithm
        self._parameters = parameters
        self._context = context
        self._warn = warn
        self.origins: list[tuple[str, Origin]] = []
        self.sources: list[Source] = []
        self.study_folder: Path | None = None
        project = context.project()
        self.project_folder = (
            Path(project.absolutePath()) if project and project.fileName() else None
        )
        self.check_origins: Callable[[], None] = lambda: None
        self._kept: list[QgsMapLayer] = []  # a feature source does not keep its layer alive

    def reopen(self, parameter: Parameter, source: Source) -> Any:
        is_raster = parameter.kind in (Kind.RASTER, Kind.RASTERS)
        opened: Any
        if parameter.kind is Kind.FILE:
            opened = self._file(parameter, source.path)
        elif (given := value_of(source, is_raster, self._context.project())) is None:
            message = tr("{name}: the temporary layer {layer} is gone. Give the inputs anew.")
            raise InputError(message.format(name=parameter.id, layer=source.name))
        elif is_raster:
            opened = self._raster(parameter, given)
        else:
            opened = self._layer(parameter, _layer_in_file(parameter, given) or given)
        self.check_origins()
        return opened

    def _file(self, parameter: Parameter, given: Any) -> Path:
        path = Path(given)
        self.origins.append((parameter.id, Origin(path)))
        self.sources.append(Source(parameter.id, path.name, str(path.absolute())))
        return path

    def read(self, parameter: Parameter) -> Any:
        given = unwrapped(self._parameters.get(parameter.id), self._context)
        if given is None:
            if parameter.required and parameter.default is None:
                message = tr("{label} ({name}) is required.")
                raise InputError(message.format(label=tr(parameter.label), name=parameter.id))
            return parameter.default
        arguments = (self._parameters, parameter.id, self._context)
        match parameter.kind:
            case Kind.LAYER:
                return self._layer(parameter, given)
            case Kind.LAYERS:
                return tuple(self._layer(parameter, item) for item in given)
            case Kind.RASTER:
                return self._raster(parameter, given)
            case Kind.RASTERS:
                return tuple(self._raster(parameter, item) for item in given)
            case Kind.FILE:
                return self._file(parameter, given)
            case Kind.CHOICE:
                return list(parameter.choices)[given]
            case Kind.CRS:
                crs = crs_text(self._algorithm.parameterAsCrs(*arguments))
                if crs is None and isinstance(given, str):
                    raise InputError(tr("The CRS {crs} is not known.").format(crs=given))
                return crs or parameter.default
            case Kind.BOOLEAN:
                return _boolean(parameter, given)
            case Kind.NUMBER:
                return _number(parameter, given)
            case Kind.BAND:
                band = int(_number(parameter, given))
                return parameter.default if band == -1 else band  # the form's "Not set"
            case Kind.FIELD | Kind.TEXT:
                return str(given)

    def check(self, parameter: Parameter) -> None:
        """Like `read`, without the work of reading a table."""
        given = unwrapped(self._parameters.get(parameter.id), self._context)
        if given is None or parameter.kind not in (Kind.LAYER, Kind.LAYERS):
            self.read(parameter)
            return
        for item in given if parameter.kind is Kind.LAYERS else [given]:
            self._find_layer(parameter, item)

    def _find_layer(self, parameter: Parameter, given: Any) -> QgsVectorLayer | Origin:
        """The QGIS layer, or else the file that `formats` is to read."""
        layer = given
        if not isinstance(given, QgsMapLayer):
            file = own_format(str(given))
            layer = QgsProcessingUtils.mapLayerFromString(
                str(given), self._context, file is None, _VECTOR
            )
            if file and layer is None:
                return file
        if not (isinstance(layer, QgsVectorLayer) and layer.isValid()):
            raise _cannot_load(parameter, given)
        return layer

    def _layer(self, parameter: Parameter, given: Any) -> Layer:
        layer = self._find_layer(parameter, given)
        origin = layer if isinstance(layer, Origin) else origin_of(layer)
        if origin and not parameter.may_be_replaced:
            self.origins.append((parameter.id, origin))
        condition = split_filter(given)[1]
        if isinstance(layer, Origin):
            path = str(layer.path.absolute())
            self.sources.append(
                Source(parameter.id, layer.path.name, path, layer.table or "", condition)
            )
            return read_own_format(layer, condition)
        if condition and next(layer.getFeatures(), None) is None:
            raise nothing_matches(layer.name(), condition, layer.fields().names())
        wrapped = self._parameters.get(parameter.id)
        if isinstance(wrapped, QgsProcessingFeatureSourceDefinition):
            source = self._algorithm.parameterAsSource(
                self._parameters, parameter.id, self._context
            )
        else:
            source = QgsProcessingFeatureSource(layer, self._context)
        self._kept.append(layer)
        self.sources.append(
            source_of(parameter.id, layer, 0 <= source.featureCount() < layer.featureCount())
        )
        return open_vector(layer, source, self._warn)

    def _raster(self, parameter: Parameter, given: Any) -> Raster:
        layer = given
        if not isinstance(given, QgsMapLayer):
            layer = QgsProcessingUtils.mapLayerFromString(str(given), self._context, True, _RASTER)
        if not (isinstance(layer, QgsRasterLayer) and layer.isValid()):
            raise _cannot_load(parameter, given)
        raster = open_raster(layer)
        self._kept.append(layer)
        self.sources.append(source_of(parameter.id, layer))
        files = raster.files if isinstance(raster, GdalRaster) else []
        origins = [origin_of(layer), *(Origin(Path(file)) for file in files[1:])]
        self.origins += [(parameter.id, origin) for origin in origins if origin]
        return raster


def _cannot_load(parameter: Parameter, given: Any) -> InputError:
    source = given.name() if isinstance(given, QgsMapLayer) else given
    message = (
        tr("{name}: the layer {source} cannot be opened. Check the file and its filter.")
        if split_filter(source)[1]
        else tr("{name}: the layer {source} cannot be opened.")
    )
    return InputError(message.format(name=parameter.id, source=source))


def _boolean(parameter: Parameter, given: Any) -> bool:
    # QGIS would take "no" for true.
    words = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
    if (word := str(given).strip().lower()) in words:
        return words[word]
    message = tr("{name} cannot be {value}. Choose one of: {choices}.")
    raise InputError(message.format(name=parameter.id, value=repr(given), choices="true, false"))


def _number(parameter: Parameter, given: Any) -> float:
    """Checked here too, since a model does not check the values of its steps."""
    low = -math.inf if parameter.minimum is None else parameter.minimum
    high = math.inf if parameter.maximum is None else parameter.maximum
    try:
        number = float(given)
    except (TypeError, ValueError):
        number = math.nan
    if not (math.isfinite(number) and low <= number <= high):
        message = tr("{name} must be a number from {low:g} to {high:g}, not {value}.")
        raise InputError(message.format(name=parameter.id, low=low, high=high, value=repr(given)))
    return number
