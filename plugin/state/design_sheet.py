"""A set-up's design as rows to read and edit. An edit becomes an override."""

from __future__ import annotations

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from ...errors import DesignError
from ...formats.design_file import assumed_keys, read_design_values, toml_value
from ...i18n import tr
from ...i18n import translatable as _
from ...optimizer.design import SECTIONS, Design, Service, build_design
from ...optimizer.design.overrides import parse_overrides
from ...optimizer.design.values import NONE
from .setup import Setup

SERVICES = "services"
_TITLES = {
    "geometry": _("Geometry"),
    "clearance": _("Clearances"),
    "structures": _("Structures"),
    "costs": _("Prices"),
    "methods": _("Construction methods"),
    "stations": _("Stations"),
    "crossings": _("Crossings"),
    "shafts": _("Shafts"),
    "economics": _("Economics"),
    "train": _("Train"),
    "speed": _("Speeds"),
    "search": _("Search"),
}
# The unit ends the name of a key. The first ending that fits counts.
_UNITS = {
    "_permille": "‰",
    "_percent": "%",
    "_n_per_kn": "N/kN",
    "_curve_kn": "km/h, kN",
    "_kmh": "km/h",
    "_kn": "kN",
    "_kw": "kW",
    "_m2": "m²",
    "_m": "m",
    "_t": "t",
    "_s": "s",
    "_years": _("years"),
    "celeration": "m/s²",
}
_PRICE_UNITS = {
    "_per_m": "{}/m",
    "_per_m2": "{}/m²",
    "_per_m3": "{}/m³",
    "_per_kwh": "{}/kWh",
    "_per_m_depth": "{}/m/m",
    "_per_m_height": "{}/m/m",
    "station_per_m_depth": "{}/m",
    "_per_m_by_height": "m, {}/m",
    "_per_m2_by_depth": "m, {}/m²",
    "_by_diameter": "m, {}",
}
_MONEY = ("currency", "exchange_rate")


@dataclass(frozen=True)
class DesignRow:
    section: str
    key: str
    title: str  # of its section or service
    meaning: str
    value: Any
    preset: Any
    unit: str
    assumed: bool
    options: tuple[str, ...]  # all that it may be, if that is a short list
    service: int | None = None

    @property
    def changed(self) -> bool:
        return bool(toml_value(self.value) != toml_value(self.preset) and self.value != self.preset)

    @property
    def path(self) -> str:
        return f"{self.section}.{self.key}"


def value_text(value: Any) -> str:
    """As it is typed, with no quotes round a word."""
    return value if isinstance(value, str) else toml_value(value).strip('"')


class DesignSheet:
    """Each change returns a new set-up, or raises DesignError if that gives no design."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        path = setup.get("DESIGN")
        self._file = read_design_values(Path(path)) if path else None
        self.design = self._built(setup)

    def rows(self) -> list[DesignRow]:
        return list(_rows(self.design))

    def with_text(self, row: DesignRow, text: str) -> Setup:
        """An empty text brings the preset's value back."""
        text = text.strip().replace("−", "-")
        if not text:
            return self.with_value(row, row.preset)
        if re.fullmatch(r"[+-]?\d+,\d+", text) and not isinstance(row.preset, list):
            if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
                message = tr("{text} may be read in two ways. Type it without the comma.")
                raise DesignError(message.format(text=text))
            text = text.replace(",", ".")
        elif isinstance(row.preset, list) and text[0] != "[" and text != NONE:
            text = f"[{text}]"
        entries = list(parse_overrides([f"{row.path}={text}"]))
        return self.with_value(row, entries[0][1] if len(entries) == 1 else text)

    def with_value(self, row: DesignRow, value: Any) -> Setup:
        if row.service is not None:
            services = deepcopy(self.design.values[SERVICES])
            services[row.service][row.key] = value
            if row.key == "supplement_percent":
                services[row.service]["running_time_s"] = NONE  # or it would have no effect
            return self._with_override([SERVICES], services)
        if value == row.preset and self._file is None:
            value = None
        return self._with_override([row.section, row.key], value)

    def with_another_service(self) -> Setup:
        services = self.design.values[SERVICES]
        taken = {service["name"] for service in services}
        names = (tr("service {number}").format(number=n + 2) for n in range(len(taken) + 1))
        new = {**services[-1], "name": next(name for name in names if name not in taken)}
        return self._with_override([SERVICES], [*services, new])

    def without_service(self, index: int) -> Setup:
        services = self.design.values[SERVICES]
        return self._with_override([SERVICES], services[:index] + services[index + 1 :])

    def _with_override(self, path: list[str], value: Any) -> Setup:
        entries = parse_overrides([self._setup.get("OVERRIDES") or ""])
        kept = [(own, old) for own, old in entries if own[: len(path)] != path]
        kept += [] if value is None else [(path, value)]
        setup = self._setup.changed(OVERRIDES=_overrides(kept))
        self._built(setup)
        return setup

    def _built(self, setup: Setup) -> Design:
        return build_design(setup.get("PRESET"), self._file, setup.get("OVERRIDES") or "")


def with_design(setup: Setup, design: Design) -> Setup:
    """The same design as a preset and overrides, so that it needs no file."""
    values, preset = design.values, _preset_of(design).values
    entries = [
        ([section, key], value)
        for section in SECTIONS
        for key, value in values[section].items()
        if value != preset[section][key]
    ]
    plain = build_design(values["preset"]).values
    entries += [
        (["economics", key], values["economics"][key])
        for key in _MONEY
        if values["economics"][key] != plain["economics"][key]
    ]
    entries += [([SERVICES], values[SERVICES])] if values[SERVICES] != preset[SERVICES] else []
    return setup.changed(PRESET=values["preset"], DESIGN=None, OVERRIDES=_overrides(entries))


def _overrides(entries: list[tuple[list[str], Any]]) -> str:
    return "; ".join(f"{'.'.join(path)}={toml_value(value)}" for path, value in entries)


def _preset_of(design: Design) -> Design:
    """With its prices in the design's currency."""
    money = [(["economics", key], design.values["economics"][key]) for key in _MONEY]
    return build_design(design.values["preset"], overrides=_overrides(money))


def _rows(design: Design) -> Iterator[DesignRow]:
    preset, assumed = _preset_of(design).values, assumed_keys(design)
    plain = build_design(design.values["preset"]).values["economics"]
    preset["economics"] |= {key: plain[key] for key in _MONEY}
    parts: list[tuple[str, str, Any, Any, Any, int | None]] = [
        (name, tr(_TITLES[name]), SECTIONS[name], design.values[name], preset[name], None)
        for name in design.sections
    ]
    for index, own in enumerate(design.values[SERVICES]):
        usual = preset[SERVICES][min(index, len(preset[SERVICES]) - 1)]
        title = tr("Service: {name}").format(name=own["name"])
        parts.append((SERVICES, title, Service, own, usual, index))
    for section, title, kind, own, usual, service in parts:
        for about in (field.metadata for field in fields(kind) if field.metadata):
            key = about["key"]
            is_flag = isinstance(usual[key], bool)
            yield DesignRow(
                *(section, key, title, tr(about["meaning"]), own[key], usual[key]),
                _unit(key, design.economics.currency if about["money"] else None),
                (section, key) in assumed,
                ("true", "false") if is_flag else getattr(about["read"], "options", ()),
                service,
            )


def _unit(key: str, currency: str | None) -> str:
    if currency is None:
        return next((tr(unit) for ending, unit in _UNITS.items() if key.endswith(ending)), "")
    ending = max((own for own in _PRICE_UNITS if key.endswith(own)), key=len, default="")
    return _PRICE_UNITS.get(ending, "{}").format(currency)
