"""Turn what a caller gave for each parameter into what its job takes."""

import math
import os
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..formats.design_file import toml_value
from ..formats.tables.subset import filtered, split_filter
from ..formats.tables.typed import is_typed_table, read_table
from ..geodata import Layer, Raster
from ..i18n import tr
from ..jobs.layer_names import usual_layers
from ..jobs.output_safety import NamedPath
from ..jobs.spec import Kind, Parameter
from ..optimizer.design.values import nearest
from ..optimizer.profile import Profile
from ..results.recipe import Source
from .frames import as_layer
from .outputs import Destinations

_QGIS_LAYER_MARK = "|layername="


class InputReader:
    """Opens inputs, keeps them open as long as `resources`, and lists the files they use."""

    def __init__(self, resources: ExitStack, destinations: Destinations | None = None) -> None:
        self._resources, self._destinations = resources, destinations
        self.files: list[NamedPath] = []
        self.sources: list[Source] = []
        self.study_folder = destinations.study_folder if destinations else None
        self.project_folder: Path | None = None

    def reopen(self, parameter: Parameter, source: Source) -> Any:
        if not source.path:
            message = tr(
                "{name}: {layer} was not read from a file, so it cannot be read again here."
            )
            raise InputError(message.format(name=parameter.id, layer=source.name))
        is_raster = parameter.kind in (Kind.RASTER, Kind.RASTERS)
        opened = self._opened(
            parameter, f"{source.path}:{source.part}" if is_raster and source.part else source.text
        )
        if self._destinations:
            self._destinations.check(self.files)
        self.sources[-1] = source
        if source.crs:
            object.__setattr__(opened, "crs", source.crs)
        return opened

    def read(self, parameter: Parameter, value: Any) -> Any:
        if value is None:
            if parameter.required and parameter.default is None:
                raise InputError(tr("{name} is required.").format(name=parameter.id))
            return parameter.default
        if parameter.kind in (Kind.LAYERS, Kind.RASTERS):
            return tuple(self._opened(parameter, item) for item in as_list(value))
        if parameter.kind in (Kind.LAYER, Kind.RASTER, Kind.FILE):
            return self._opened(parameter, value)
        return _scalar(parameter, value)

    def _opened(self, parameter: Parameter, value: Any) -> Any:
        """One layer, raster or file, whose source is noted."""
        known, own = len(self.files), replace(parameter, id=parameter.parent or parameter.id)
        opened: Any
        if parameter.kind is Kind.FILE:
            opened = self._locate(own, value, parts=False)[0]
        elif parameter.kind in (Kind.RASTER, Kind.RASTERS):
            opened = self._raster(own, value)
        else:
            opened = self._layer(own, value)
        source = Source(parameter.id, opened.name)
        if isinstance(value, str | os.PathLike):
            text, subset = (value, "") if parameter.kind is Kind.FILE else split_filter(value)
            path, part = self._locate(own, text)
            source = replace(source, path=os.path.abspath(path), part=part or "", subset=subset)
        elif self.files[known:]:
            source = replace(source, path=os.path.abspath(self.files[known][1]))
        self.sources.append(source)
        if parameter.may_be_replaced:
            del self.files[known:]
        return opened

    def _layer(self, parameter: Parameter, value: Any) -> Layer:
        from .layers import FrameLayer

        if hasattr(value, "iloc"):
            return FrameLayer(value, parameter.id)
        if isinstance(value, Profile) or hasattr(value, "geometry_type"):
            return as_layer(value, parameter.id)
        if callable(getattr(value, "features", None)):
            return value
        source, condition = split_filter(value)
        path, part = self._locate(parameter, source)
        layer = self._open(parameter, path, part)
        return filtered(layer, condition, path) if condition else layer

    def _open(self, parameter: Parameter, path: Path, part: str | None) -> Layer:
        from .layers import open_layer

        if path.suffix.lower() == ".ags":
            from ..formats.ags import ags_layer

            return ags_layer(path)
        if is_typed_table(path):
            return read_table(path, part)
        return open_layer(path, part, usual_layers(parameter.id), self._resources)

    def _raster(self, parameter: Parameter, value: Any) -> Raster:
        from .rasters import RasterioRaster, open_raster

        if hasattr(value, "geotransform"):
            return value
        if hasattr(value, "read_masks"):
            raster = RasterioRaster(value)
        else:
            raster = open_raster(*self._locate(parameter, value), self._resources)
        self.files += [(parameter.id, file) for file in raster.files]
        return raster

    def _locate(
        self, parameter: Parameter, value: Any, parts: bool = True
    ) -> tuple[Path, str | None]:
        """The file, and the layer or sheet in `FILE:NAME` or QGIS's `FILE|layername=NAME`."""
        if not isinstance(value, str | os.PathLike):
            raise _refuse(parameter, type(value).__name__, tr("a file"))
        text = os.path.expanduser(value)
        readings: list[tuple[str, str | None]] = [(text, None)]
        if parts:
            file, mark, part = text.partition(_QGIS_LAYER_MARK)
            readings += [(file, part)] if mark else []
            readings += [(text[:i], text[i + 1 :]) for i, sign in enumerate(text) if sign == ":"]
        for file, name in readings:
            if os.path.exists(file):
                self.files.append((parameter.id, Path(file)))
                return Path(file), name or None
        message = tr("{name}: the file {path} does not exist.")
        raise InputError(message.format(name=parameter.id, path=text or '""'))


def as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [] if value is None else [value]


def _scalar(parameter: Parameter, value: Any) -> Any:
    if parameter.kind in (Kind.NUMBER, Kind.BAND):
        return _number(parameter, value)
    if parameter.kind is Kind.BOOLEAN:
        if value not in (True, False):
            raise _refuse(parameter, value, tr("true or false"))
        return bool(value)
    if parameter.kind is Kind.CHOICE:
        for key in parameter.choices:
            if key.lower() == str(value).strip().lower():
                return key
        expected = tr("one of {options}").format(options=", ".join(parameter.choices))
        raise _refuse(parameter, value, expected)
    if parameter.kind is Kind.CRS:
        from .geodesy import crs_text, parse_crs

        text = f"EPSG:{value}" if str(value).isdigit() else str(value)
        return crs_text(parse_crs(text).to_wkt())
    if isinstance(value, Mapping):
        value = [f"{key}={toml_value(item)}" for key, item in value.items()]
    return "; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def _number(parameter: Parameter, value: Any) -> float:
    try:
        number = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise _refuse(parameter, value, tr("a number"))
    if parameter.kind is Kind.BAND:
        if number < 1 or not number.is_integer():
            raise _refuse(parameter, value, tr("a whole number from 1"))
        return int(number)
    if parameter.minimum is not None and number < parameter.minimum:
        raise _refuse(parameter, value, tr("at least {limit:g}").format(limit=parameter.minimum))
    if parameter.maximum is not None and number > parameter.maximum:
        raise _refuse(parameter, value, tr("at most {limit:g}").format(limit=parameter.maximum))
    return number


def _refuse(parameter: Parameter, value: Any, expected: str) -> InputError:
    message = tr("{name} is {value}, but must be {expected}.")
    return InputError(message.format(name=parameter.id, value=repr(value), expected=expected))


def refuse_unknown(given: Mapping[str, Any], known: list[str]) -> None:
    for name in given:
        if name not in known:
            message = tr("There is no parameter {name}.").format(name=name.lower())
            raise InputError(f"{message} {nearest(name.lower(), map(str.lower, known))}")
