"""The study that a layer holds, what a new run takes over from it, and what a run records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np
from shapely.geometry import LineString, Point

from ..errors import InputError
from ..geodata import Layer, Route
from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.findings import warning
from ..optimizer.fitting import END_TOLERANCE
from ..optimizer.profile import Profile
from ..optimizer.site import Control, Site
from ..optimizer.solution import Solution
from ..results.recipe import Recipe
from ..results.study import Study, study_from_json
from ..results.zoning import Zoning
from ..survey.model import Survey
from .spec import Kind, Parameter, Request

DECISIONS = Parameter(
    "DECISIONS",
    Kind.LAYER,
    _("Decisions of an earlier study"),
    _("A study of this line, whose decisions about zones, pins and locked VPIs are taken over."),
    advanced=True,
    geometries=("table",),
    may_be_replaced=True,
)

_FIELD = "study"
_SOURCES = (Kind.LAYER, Kind.LAYERS, Kind.RASTER, Kind.RASTERS, Kind.FILE)
_SAME_LINE = 50.0  # metres by which the line may have moved under a decision


@dataclass(frozen=True, eq=False)
class DecidedSurvey(Survey):
    """Its site and footprints are those that hold after the user's decisions."""

    zoning: Zoning = Zoning()
    pins: tuple[Control, ...] = ()
    held: Profile | None = None  # the earlier profile, if any of its VPIs is locked


def read_study(layer: Layer) -> Study:
    field = next((name for name in layer.fields if name.lower() == _FIELD), None)
    if field is None:
        message = tr("{layer} is no study. Give the Study output of a run, or its GeoPackage.")
        raise InputError(message.format(layer=layer.name))
    if (count := layer.count()) != 1:
        message = tr("{layer} holds {count} studies. Select or filter it to one.")
        raise InputError(message.format(layer=layer.name, count=count))
    return study_from_json(str(next(layer.features()).attributes[field]))


def with_decisions(request: Request, survey: Survey) -> Survey:
    layer = request.values.get(DECISIONS.id)
    if layer is None:
        return survey
    earlier = read_study(layer)
    moved = _moving(earlier.route, survey.route, layer.name)
    zoning = earlier.zoning.carried_to(survey.site.zones, survey.footprints, moved)
    pins = tuple(replace(pin, start=moved(pin.start), end=moved(pin.end)) for pin in earlier.pins)
    site = zoning.applied(replace(survey.site, controls=(*survey.site.controls, *pins)))
    own = {field.name: getattr(survey, field.name) for field in fields(survey)}
    held = _held(earlier.profile, moved, site) if earlier.profile.locked.any() else None
    return DecidedSurvey(
        **own | {"site": site, "footprints": zoning.outlines}, zoning=zoning, pins=pins, held=held
    )


def held_profile(survey: Survey) -> Profile | None:
    return survey.held if isinstance(survey, DecidedSurvey) else None


def with_lost_locks(site: Site, held: Profile | None, given: Profile) -> Site:
    """A given profile's own locks and range go first. Each other lock gets a warning."""

    def locks(own: Profile) -> set[tuple[float, float]]:
        places = np.column_stack([own.chainage, own.elevation])[own.locked]
        return {(at, level) for at, level in places.round(3).tolist()}

    text = tr("The lock at {chainage:,.0f} m was dropped, since PROFILE says what is to be kept.")
    lost = sorted(locks(held) - locks(given)) if held else []
    notes = (warning("lock", text.format(chainage=at), at) for at, _level in lost)
    return replace(site, warnings=(*site.warnings, *notes))


def _held(profile: Profile, moved: Callable[[float], float], site: Site) -> Profile:
    """On a line that was redrawn, only the locked VPIs are left, between free ends."""
    if moved is float and np.allclose(profile.chainage[[0, -1]], (site.start, site.end), 0, 0.01):
        return profile
    places = zip(profile.chainage[profile.locked], profile.elevation[profile.locked], strict=True)
    at, levels = np.transpose(sorted((moved(float(own)), level) for own, level in places))
    ends = [end for end in (site.start, site.end) if np.abs(at - end).min() > END_TOLERANCE]
    every = np.union1d(at, ends)
    return Profile(every, np.interp(every, at, levels), locked=np.isin(every, at))


def _moving(old: Route, new: Route, name: str) -> Callable[[float], float]:
    """Decisions keep their place on the map when the line is redrawn, reversed or rechained."""
    same = all(np.array_equal(getattr(old, n), getattr(new, n)) for n in ("chainage", "x", "y"))
    if same or (
        old.crs != new.crs and np.allclose(old.chainage[[0, -1]], new.chainage[[0, -1]], atol=1)
    ):
        return float
    line = LineString(np.column_stack([new.x, new.y]))
    along = np.concatenate([[0], np.cumsum(np.hypot(np.diff(new.x), np.diff(new.y)))])
    metres = (new.chainage[-1] - new.chainage[0]) / along[-1]

    def moved(chainage: float) -> float:
        place = Point(*map(float, old.position(chainage)))
        if old.crs != new.crs or line.distance(place) * metres > _SAME_LINE:
            message = tr(
                "{layer} has a decision at chainage {chainage:,.0f} m, where the line no longer "
                "runs. Take that decision back, or start without the study."
            )
            raise InputError(message.format(layer=name, chainage=chainage))
        return round(float(np.interp(line.project(place), along, new.chainage)), 3)

    return moved


def study_of(
    request: Request, parameters: Sequence[Parameter], survey: Survey, solution: Solution
) -> Study:
    """With all that `rerun` needs."""
    study = replace(Study.of(solution, survey.route, survey.footprints), readings=survey.readings)
    if isinstance(survey, DecidedSurvey):
        study = replace(study, zoning=survey.zoning, pins=survey.pins)
    if (door := request.door) is None:
        return study
    names = {parameter.id for parameter in parameters if not parameter.may_be_replaced}
    sources = tuple(source.stamped() for source in door.sources if source.parameter in names)
    given = ((p.id, request.values[p.id]) for p in parameters if p.kind not in _SOURCES)
    options = {name: value for name, value in given if value is not None and value != ""}
    recipe = Recipe("optimize" if solution.objective else "evaluate", sources, options)
    return replace(study, recipe=recipe.anchored(door.study_folder, door.project_folder))
