"""Design values that are each in range, but contradict one another or look like a slip."""

from collections.abc import Iterator

from ...errors import DesignError
from ...i18n import tr
from ...units import PERCENT, PERMILLE
from ..findings import Finding, warning
from ..site import Method, Structure
from .sections import METHODS, Design, Geometry

# No railway is limited to less than this, and 3 or 0.03 for 30‰ falls below it.
_IMPLAUSIBLE_MAX_GRADIENT = 8 * PERMILLE


def check_consistency(design: Design) -> None:
    geometry, structures, services = design.geometry, design.structures, design.services
    if structures.model == METHODS:
        _check_methods(design)
    if geometry.min_gradient > geometry.max_gradient:
        message = tr("geometry.min_gradient_permille is above geometry.max_gradient_permille.")
        raise DesignError(" ".join([message, *(d.message for d in _gradient_doubts(geometry))]))
    if set(structures.allowed) == {Structure.UNDERGROUND, Structure.ELEVATED}:
        raise DesignError(
            tr(
                "structures.allowed has underground and elevated but not surface, which lies "
                "between them. Add surface, or keep one of the two."
            )
        )
    names = [service.name for service in services]
    for service in services:
        if names.count(service.name) > 1:
            message = tr("Two services are named {name}. Give each its own name.")
            raise DesignError(message.format(name=repr(service.name)))
        train = service.train
        if train.max_deceleration is None and not (train.max_braking or train.braking_curve):
            message = tr(
                "The train of service {name} needs max_deceleration, max_braking_kn or "
                "braking_curve_kn."
            )
            raise DesignError(message.format(name=repr(service.name)))


def _check_methods(design: Design) -> None:
    methods, stations, structures = design.methods, design.stations, design.structures
    line = set(structures.methods) - {Method.MINED, Method.BOX}
    if not any(method.structure in structures.allowed for method in line):
        raise DesignError(
            tr("structures.methods and structures.allowed together leave no way to build the line.")
        )
    for lower, low, higher, high in (
        ("methods.at_grade_m", methods.at_grade, "methods.max_embankment_m", methods.max_bank),
        ("methods.at_grade_m", methods.at_grade, "methods.cut_and_cover_depth_m", methods.dug[0]),
        ("stations.at_grade_m", stations.at_grade, "stations.box_depth_m", stations.box[0]),
        (
            "stations.at_grade_m",
            stations.at_grade,
            "stations.min_viaduct_height_m",
            stations.min_viaduct_height,
        ),
    ):
        if low >= high:
            message = tr("{lower} must be less than {higher}.")
            raise DesignError(message.format(lower=lower, higher=higher))


def doubts(design: Design) -> Iterator[Finding]:
    yield from _gradient_doubts(design.geometry)
    for service in design.services:
        if service.running_time is None and 0 < service.supplement < PERCENT:
            message = tr(
                "supplement_percent of service {name} is {value:g}, less than one percent. "
                "Write 10 for ten percent."
            )
            value = service.supplement / PERCENT
            yield warning("design", message.format(name=repr(service.name), value=value))


def _gradient_doubts(geometry: Geometry) -> Iterator[Finding]:
    suspects = {}
    if 0 < geometry.max_gradient < _IMPLAUSIBLE_MAX_GRADIENT:
        suspects["max_gradient_permille"] = geometry.max_gradient
    for name, gradient in (
        ("min_gradient_permille", geometry.min_gradient),
        ("station_gradients_permille", max(abs(g) for g in geometry.station_gradients)),
        ("curve_from_change_permille", geometry.curve_from_change),
    ):
        if 0 < gradient < 0.5 * PERMILLE:
            suspects[name] = gradient
    for name, gradient in suspects.items():
        value = gradient / PERMILLE
        message = tr(
            "geometry.{key} is {value:g}‰. Gradients are given in per mille: was {meant:g}‰ meant?"
        )
        meant = value * (1000 if value < 0.1 else 10)
        yield warning("design", message.format(key=name, value=value, meant=meant))
