"""All that is needed to reopen a result, as JSON that travels in a layer."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np
from shapely import wkb
from shapely.errors import ShapelyError
from shapely.geometry import MultiPolygon
from shapely.geometry.base import BaseGeometry

from ..errors import InputError
from ..geodata import Route
from ..i18n import tr
from ..optimizer.design import Design, build_design
from ..optimizer.profile import Profile
from ..optimizer.site import Control, Site
from ..optimizer.solution import Objective, Solution
from ..survey.reading.columns import Reading
from ..units import Floats
from .recipe import Recipe
from .wkb import multipolygon
from .zoning import Zoning

FORMAT_VERSION = 2


@dataclass(frozen=True, eq=False)
class Study:
    """Evaluating `profile` on `site` with `design` gives the result again."""

    route: Route
    site: Site
    design: Design
    profile: Profile
    existing: Profile | None = None
    footprints: tuple[BaseGeometry, ...] = ()
    objective: Objective | None = None
    recipe: Recipe | None = None  # None in a study of the first release
    readings: tuple[Reading, ...] = ()
    zoning: Zoning = Zoning()
    pins: tuple[Control, ...] = ()  # those of the site's controls that were made in the dock

    def __post_init__(self) -> None:
        if not self.zoning.decisions:
            object.__setattr__(self, "zoning", Zoning(self.site.zones, self.footprints))

    def with_solution(self, solution: Solution) -> Study:
        """The same job with another result. If its zones differ, set `zoning` and `footprints`."""
        new = Study.of(solution, self.route, self.footprints)
        return replace(
            new, recipe=self.recipe, readings=self.readings, zoning=self.zoning, pins=self.pins
        )

    def with_zoning(self, zoning: Zoning) -> Study:
        site = zoning.applied(self.site)
        return replace(self, site=site, footprints=zoning.outlines, zoning=zoning)

    @classmethod
    def of(cls, solution: Solution, route: Route, footprints: Sequence[BaseGeometry]) -> Study:
        existing = solution.existing.profile if solution.existing else None
        parts = (solution.site, solution.design, solution.profile, existing)
        return cls(route, *parts, tuple(footprints), solution.objective)


def study_to_json(study: Study) -> str:
    document = {"format_version": FORMAT_VERSION, **_plain(study)}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


def study_from_json(text: str) -> Study:
    try:
        document = json.loads(text)
        # Format 1 only lacks fields that have defaults, and `build_design` migrates its design.
        if document["format_version"] not in (1, FORMAT_VERSION):
            raise InputError(tr("This study was saved by a newer version of Metro Profile."))
        study: Study = _typed(Study, document)
    except (ValueError, TypeError, KeyError, AttributeError, ShapelyError) as error:
        raise InputError(
            tr("The study is damaged or cut short. Save results as a GeoPackage, and run again.")
        ) from error
    return study


def _plain(value: Any) -> Any:
    if isinstance(value, Design):
        return value.values
    if isinstance(value, Profile):
        radius = [None if np.isnan(r) else r for r in value.radius.tolist()]
        levels = {"chainage": value.chainage.tolist(), "elevation": value.elevation.tolist()}
        locked = {"locked": value.locked.tolist()} if value.locked.any() else {}
        return {**levels, "radius": radius, **locked}
    if isinstance(value, BaseGeometry):
        return (multipolygon(value) or b"").hex()
    if isinstance(value, Zoning) and not value.decisions:
        return {}  # It only repeats the site.
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return value


_hints = cache(get_type_hints)


def _typed(kind: Any, value: Any) -> Any:
    """The inverse of `_plain`, led by the annotations."""
    if isinstance(kind, UnionType):
        present = next(option for option in get_args(kind) if option is not NoneType)
        return None if value is None else _typed(present, value)
    if kind == Floats:
        return np.array(value, dtype=float)
    if get_origin(kind) is tuple:
        return tuple(_typed(get_args(kind)[0], item) for item in value)
    if kind is Design:
        return build_design(values=value)
    if kind is Profile:
        return Profile(value["chainage"], value["elevation"], value["radius"], value.get("locked"))
    if kind is BaseGeometry:
        return wkb.loads(bytes.fromhex(value)) if value else MultiPolygon()
    if isinstance(kind, type) and is_dataclass(kind):
        hints = _hints(kind)
        return kind(**{name: _typed(hints[name], value[name]) for name in hints if name in value})
    return kind(value) if kind is float or issubclass(kind, Enum) else value
