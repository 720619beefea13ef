"""Where a service stops, and how fast it may go."""

from ...errors import DesignError, InputError
from ...i18n import tr
from ..design import Design, Service
from ..design.values import nearest
from ..platforms import platform_length
from ..site import Site, SpeedLimit, Station

# Stops closer than this leave no run between them.
_SHORTEST_RUN = 1.0


def stops_of(service: Service, site: Site) -> list[Station]:
    """In order of chainage. On a circle line the first comes again at the end."""
    stops = list(site.stations)
    if service.stops is not None:
        chosen = [station for name in service.stops for station in _named(name, service, site)]
        stops = [station for station in stops if station in chosen]
    if site.closed and stops:
        stops.append(Station(stops[0].name, stops[0].chainage + site.length))
    if len(stops) < 2:
        message = tr("Service {name} needs at least two stations to stop at.")
        raise InputError(message.format(name=repr(service.name)))
    for one, other in zip(stops, stops[1:], strict=False):
        if other.chainage - one.chainage < _SHORTEST_RUN:
            message = tr("Stations {first} and {second} are at the same place. Remove one.")
            raise InputError(message.format(first=one.name, second=other.name))
    if isinstance(service.running_time, tuple) and len(service.running_time) != len(stops) - 1:
        message = tr("Service {name} has {runs} runs, but running_time_s lists {count} times.")
        count = len(service.running_time)
        raise DesignError(message.format(name=repr(service.name), runs=len(stops) - 1, count=count))
    return stops


def _named(name: str, service: Service, site: Site) -> list[Station]:
    found = [s for s in site.stations if s.name == name] or [
        s for s in site.stations if s.name.casefold() == name.casefold()
    ]
    if not found:
        message = tr("Service {name} stops at {stop}, but no station has that name.")
        text = message.format(name=repr(service.name), stop=repr(name))
        raise DesignError(f"{text} {nearest(name, (s.name for s in site.stations))}")
    return found


def speed_limits(
    service: Service, stops: list[Station], site: Site, design: Design
) -> list[SpeedLimit]:
    """The limits on the train's centre: each binds while any part of the train is inside it."""
    limits = list(site.speed_limits)
    for curve in site.curves:
        speed = design.speed.curve_factor * curve.radius**0.5
        limits.append(SpeedLimit(curve.start, curve.end, speed))
    for station in site.stations:
        if station not in stops:
            at, half = station.chainage, platform_length(station, design.geometry) / 2
            limits.append(SpeedLimit(at - half, at + half, design.speed.passing))
    half = service.train.length / 2
    return [
        SpeedLimit(limit.start + shift - half, limit.end + shift + half, limit.speed)
        for shift in laps(site)
        for limit in limits
        if limit.speed < design.speed.line
    ]


def laps(site: Site) -> tuple[float, ...]:
    """The shifts of chainage at which a train can meet each place."""
    return (-site.length, 0.0, site.length, 2 * site.length) if site.closed else (0.0,)
