"""Could it be built? A check of a profile on a city, which shares no code with the product.

The figures are those of the `gb50157` preset, typed in again. A city is the dictionary that
`benchmarks/cities.py` makes. The track is sampled every 25 cm.
"""

from dataclasses import dataclass, field

import numpy as np

MM = 0.002  # allowed on every level
MARGIN = 2.0
# Least and greatest depth of the rail, and the finished structure's reach under and over it.
LINE = {
    "bored": (13, np.inf, 1.5, 5),
    "cut-and-cover": (7, 25, 1.5, 5),
    "open-cut": (1, 7, 1.5, 5),
    "at-grade": (-1, 1, 1.5, 5),
    "embankment": (-6, -1, 1.5, 5),
    "viaduct": (-np.inf, -4, 2.5, 5),
}
STATION = {
    "mined": (17, np.inf, 3, 9),
    "box": (9, 40, 3, 9),
    "open-cut": (3, 9, 3, 9),
    "at-grade": (-3, 3, 1.5, 5),
    "embankment": (-6, -3, 1.5, 5),
    "viaduct": (-np.inf, -6, 2.5, 5),
}
CLOSED, DUG = {"bored", "mined"}, {"cut-and-cover", "open-cut", "box"}
HEADROOM = {"water": 3, "road": 5.5, "rail": 8}


@dataclass
class Claimed:
    """What a result says of itself. Without `stations`, any method will do for each."""

    stations: dict | None = None  # the method of each
    paid: set = field(default_factory=set)  # names of zones and crossings
    warned: set = field(default_factory=set)  # (shaft, what it goes through)
    steep: bool = False  # whether a long steep climb is warned of


def faults(city, chainage, elevation, claimed):
    """Everything that stands against building the profile, as sentences."""
    x, z = np.asarray(chainage, float), np.asarray(elevation, float)
    tangent = _tangents(city, x, z)
    at = np.arange(0.125, city["length"], 0.25)
    rail = np.interp(at, x, z)
    for corner, t, bend in zip(x[1:-1], tangent[1:-1], np.diff(_slopes(x, z)), strict=True):
        if t:
            rail += bend * np.maximum(t - abs(at - corner), 0) ** 2 / (4 * t)
    ground = np.interp(at, *city["ground"])
    found = list(_slope_faults(city, x, z, tangent, at, ground - rail, claimed))
    if (ground - rail).max() > 50 + MM or (rail - ground).max() > 25 + MM:
        found.append("too deep or too high")

    buildable = np.zeros(at.size, bool)
    for method, (least, most, *size) in LINE.items():
        in_band = (ground - rail >= least - MM) & (ground - rail <= most + MM)
        buildable |= in_band & ~_in_the_way(city, method, size, at, rail, ground, claimed.paid)
    for name, centre in city["stations"]:
        body = abs(at - centre) < 100
        buildable |= body
        depth = ground[body].mean() - np.interp(centre, at, rail)
        methods = [claimed.stations[name]] if claimed.stations else STATION
        part = at[body], rail[body], ground[body]
        if not any(
            STATION[method][0] - MM <= depth <= STATION[method][1] + MM
            and not _in_the_way(city, method, STATION[method][2:], *part, claimed.paid).any()
            for method in methods
        ):
            found.append(f"station {name} cannot be built {depth:.3f} m deep as {list(methods)}")
    if not buildable.all():
        found.append(f"no method can build the line at {at[~buildable][0]} m")
    return found + list(_shaft_faults(city, at, rail, ground, claimed))


def unround(chainage, elevation):
    x, per_mille = np.asarray(chainage), 1000 * _slopes(chainage, elevation)
    return [f"a VPI at {at} m" for at in x[1:-1] if abs(at / 5 - round(at / 5)) > 1e-9] + [
        f"a gradient of {g}‰" for g in per_mille if abs(g * 10 - round(g * 10)) > 1e-6
    ]


def _slopes(x, z):
    return np.diff(z) / np.diff(x)


def _platform_slopes(city, x):
    return [int(np.searchsorted(x, centre)) - 1 for _, centre in city["stations"]]


def _tangents(city, x, z):
    change, radius = np.pad(abs(np.diff(_slopes(x, z))), 1), np.full(x.size, 5000.0)
    for slope, (_, centre) in zip(_platform_slopes(city, x), city["stations"], strict=True):
        for vpi in (slope, slope + 1):
            if abs(x[vpi] - centre) <= 375:
                radius[vpi] = 3000
    return np.where(change > 0.002 - 2e-6, radius * change / 2, 0.0)


def _slope_faults(city, x, z, tangent, at, depth, claimed):
    gradient, length, platforms = _slopes(x, z), np.diff(x), _platform_slopes(city, x)
    if (x[0], x[-1]) != (0, city["length"]):
        yield "the profile does not span the line"
    straight = length - tangent[:-1] - tangent[1:]
    if straight.min() < -0.01 or (straight[1:-1] < 49.99).any():
        yield "curves too close together"
    for slope, (name, centre) in zip(platforms, city["stations"], strict=True):
        first, last = x[slope] + tangent[slope], x[slope + 1] - tangent[slope + 1]
        if first > centre - 74.99 or last < centre + 74.99 or abs(gradient[slope]) > 0.002 + 1e-6:
            yield f"platform {name} is not on one gentle straight"
    for slope in sorted(set(range(length.size)) - set(platforms)):
        sunk = depth[(at > x[slope]) & (at < x[slope + 1])].max() > 1 + MM
        if not 0.003 * sunk - 2e-6 <= abs(gradient[slope]) <= 0.030 + 2e-6:
            yield f"the slope from {x[slope]} m has {1000 * gradient[slope]}‰"
        if length[slope] < 119.999:
            yield f"the slope from {x[slope]} m is too short"
    risen = 0.0
    for step, steep in zip(np.diff(z), abs(gradient) > 0.024 + 2e-6, strict=True):
        risen = (step + risen * (step * risen > 0)) * steep
        if abs(risen) >= 16 and not claimed.steep:
            yield "a long steep climb, with no warning"
    for start, end in city["turnouts"]:
        slope = int(np.searchsorted(x, (start + end) / 2)) - 1
        first, last = x[slope] + tangent[slope], x[slope + 1] - tangent[slope + 1]
        if first > start + 0.01 or last < end - 0.01 or abs(gradient[slope]) > 0.005 + 1e-5:
            yield f"the turnout at {start} m is not on one gentle straight"


def _movable(zone):
    return zone["source"] == "pipeline" and zone["size"] <= 1.5


def _in_the_way(city, method, size, at, rail, ground, paid):
    """Where this method would touch something that has not been paid for."""
    floor, roof, stopped = rail - size[0], rail + size[1], np.zeros(at.size, bool)
    for zone in city["zones"]:
        if zone["name"] in paid and (zone["price"] or (_movable(zone) and method not in CLOSED)):
            continue
        near = slice(*np.searchsorted(at, [zone["start"] - MARGIN, zone["end"] + MARGIN]))
        beside = np.maximum(np.maximum(zone["start"] - at[near], at[near] - zone["end"]), 0)
        gap = np.maximum(zone["bottom"] - roof[near], floor[near] - zone["top"])
        # Beside a diversion, which is gone, the ground is free for a bore too.
        gone = (beside > 0) & (zone["name"] in paid and _movable(zone))
        stopped[near] |= (np.hypot(beside, np.maximum(gap, 0)) < MARGIN - MM) & ~gone
        if zone["source"] != "borehole":
            top = np.maximum(roof, ground)[near] if method in DUG else roof[near]
            bottom = np.minimum(floor, ground)[near] if method == "embankment" else floor[near]
            stopped[near] |= (beside == 0) & (bottom < zone["top"] - MM) & (top > zone["bottom"])
    for crossing in city["crossings"]:
        if crossing["name"] in paid and (crossing["minor"] or crossing["price"]):
            continue
        on = slice(*np.searchsorted(at, [crossing["start"], crossing["end"]]))
        stopped[on] |= ~_passes(crossing, method, rail[on], floor[on], roof[on], ground[on])
    return stopped


def _passes(crossing, method, rail, floor, roof, ground):
    kind, depth = crossing["kind"], crossing["depth"]
    if method == "viaduct" and kind != "building":
        return floor >= ground + HEADROOM[kind] - MM
    if method in CLOSED and kind == "water":
        return rail <= ground - depth - {"bored": 13, "mined": 17}[method] + MM
    if method in CLOSED and kind == "building":
        return roof <= ground - depth - MARGIN + MM
    under = method in CLOSED or (kind == "road" and method in ("cut-and-cover", "box"))
    return (roof <= ground + MM) & under


def _shaft_faults(city, at, rail, ground, claimed):
    for name, centre in city["shafts"]:
        if np.interp(centre, at, ground - rail) < 9 - MM:
            yield f"shaft {name} is too shallow"
        taken = abs(at - centre) < np.sqrt(1200) / 2
        for thing in city["zones"] + city["crossings"]:
            both = taken & (at > thing["start"]) & (at < thing["end"])
            if "source" in thing:
                both &= (rail - 1.5 < thing["top"] - MM) & (ground > thing["bottom"])
            free = thing.get("source") == "borehole" or thing.get("kind") == "road"
            known = thing["name"] in claimed.paid or (name, thing["name"]) in claimed.warned
            if both.any() and not free and not known:
                yield f"shaft {name} goes through {thing['name']}, with no warning"
