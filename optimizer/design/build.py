"""Lay a design file and overrides over a preset, and check the result."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import fields, replace
from typing import Any

from ...errors import DesignError
from ...i18n import tr
from .consistency import check_consistency, doubts
from .currency import convert_prices
from .migration import FORMAT_VERSION, migrated, model_warnings
from .overrides import parse_overrides
from .presets import DEFAULT_PRESET, PRESETS, SERVICE, Values
from .sections import SECTIONS, Design
from .traffic import Service, Train
from .values import NONE, nearest, refuse


def build_design(
    preset: str = DEFAULT_PRESET,
    values: Mapping[str, Any] | None = None,
    overrides: str | Iterable[str] = (),
) -> Design:
    """The preset, then `values` (a parsed design file, whose `preset` wins), then overrides.

    `values` of format 1 keep the model that they were written for.

    >>> build_design(overrides="geometry.max_gradient_permille=25").geometry.max_gradient
    0.025
    """
    name, given = migrated(preset, deepcopy(dict(values or {})))
    base: Values = {}
    for layer in PRESETS[name]:
        _lay_over(base, deepcopy(layer))
    merged = _lay_over(deepcopy(base), deepcopy(given))
    merged["services"] = _completed_services(merged["services"])
    typed = list(parse_overrides([overrides] if isinstance(overrides, str) else overrides))
    for path, value in typed:
        _override(merged, path, value)

    _refuse_unknown(merged, [*SECTIONS, "services"], "")
    _sections(merged)  # only values that are in order can be converted
    overridden: Values = {}
    for path, value in typed:
        if path[0] != "services":
            _override(overridden, path, value)
    money_warnings = convert_prices(merged, base, given, overridden)
    design = Design(
        **_sections(merged),
        services=tuple(_service(entry, merged["train"]) for entry in merged["services"]),
        values={"format_version": FORMAT_VERSION, "preset": name, **merged},
        warnings=(),
    )
    check_consistency(design)
    warnings = (*money_warnings, *model_warnings(design, base), *doubts(design))
    return replace(design, warnings=warnings)


def _sections(merged: Values) -> dict[str, Any]:
    return {key: _read(kind, merged[key], key) for key, kind in SECTIONS.items()}


def section_keys(kind: type) -> dict[str, str]:
    """The keys of a section, each with its untranslated meaning."""
    return {f.metadata["key"]: f.metadata["meaning"] for f in fields(kind) if f.metadata}


def _lay_over(base: Values, layer: Values) -> Values:
    for name, value in layer.items():
        if isinstance(value, dict) and isinstance(base.get(name), dict):
            _lay_over(base[name], value)
        else:
            base[name] = value
    return base


def _completed_services(entries: Any) -> list[Values]:
    entries = [entries] if isinstance(entries, dict) else entries
    if not (isinstance(entries, list) and entries and all(isinstance(e, dict) for e in entries)):
        raise refuse("services", entries, tr("one or more [[services]] tables"))
    return [{**SERVICE, **entry} for entry in entries]


def _override(merged: Values, path: list[str], value: Any) -> None:
    if path == ["services"]:
        merged["services"] = _completed_services(value)
        return
    targets = [merged]
    if path[0] == "services":
        targets, path = _chosen_services(merged["services"], path[1:])
    for name in reversed(path):
        value = {name: value}
    for target in targets:
        _lay_over(target, deepcopy(value))
        if target is not merged and path == ["supplement_percent"]:
            target["running_time_s"] = NONE  # or the override would have no effect


def _chosen_services(services: list[Values], path: list[str]) -> tuple[list[Values], list[str]]:
    """`services.KEY` sets every service, and `services.NAME.KEY` one of them."""
    if len(path) == 1 or path[0] == "train":
        return services, path
    names = [str(service["name"]) for service in services]
    if path[0] not in names:
        message = tr("The override names a service {name} that the design does not have.")
        raise DesignError(f"{message.format(name=repr(path[0]))} {nearest(path[0], names)}")
    return [services[names.index(path[0])]], path[1:]


def _refuse_unknown(given: Values, known: list[str], prefix: str) -> None:
    for name, value in given.items():
        if name in known:
            continue
        typed = prefix + name
        if not prefix and isinstance(value, dict) and value:
            typed += f".{next(iter(value))}"
        everywhere = [f"{s}.{k}" for s, kind in SECTIONS.items() for k in section_keys(kind)]
        misplaced = [path for path in everywhere if path.endswith(f".{name.lower()}")]
        hint = nearest(misplaced[0], misplaced) if misplaced else nearest(name.lower(), known)
        if not misplaced and not prefix and not isinstance(value, dict | list):
            hint = nearest(name.lower(), everywhere)
        raise DesignError(f"{tr('Unknown design key {key}.').format(key=typed)} {hint}")


def _read(kind: type, given: Any, path: str, **extra: Any) -> Any:
    if not isinstance(given, dict):
        raise refuse(path, given, tr("a section of keys"))
    _refuse_unknown(given, [*section_keys(kind), *extra], f"{path}.")
    keyed = ((f.name, f.metadata["key"], f.metadata["read"]) for f in fields(kind) if f.metadata)
    return kind(**{name: read(given[key], f"{path}.{key}") for name, key, read in keyed}, **extra)


def _service(entry: Values, common_train: Values) -> Service:
    path = f"services.{entry['name']}"
    own = entry.get("train", {})
    if not isinstance(own, dict):
        raise refuse(f"{path}.train", own, tr("a section of keys"))
    train = dict(common_train)
    # A service's own simple value must not lose to a curve that it only inherits.
    for simple, replacement in _REPLACED_BY.items():
        if simple in own:
            train[replacement] = NONE
    return _read(Service, entry, path, train=_read(Train, train | own, f"{path}.train"))


_REPLACED_BY = {
    "davis_n_per_kn": "davis_kn",
    "max_traction_kn": "traction_curve_kn",
    "max_power_kw": "traction_curve_kn",
    "max_braking_kn": "braking_curve_kn",
}
