"""Seeded made-up cities, each around a planted profile that can be built.

A city is plain data, which `tests/support/checker.py` reads as it is. Things are thrown onto it
at random, and each stays only if the checker still passes the planted profile.
"""

import runpy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ..optimizer.site import (
    Control,
    Crossing,
    CrossingKind,
    Ground,
    LandPrice,
    Shaft,
    Site,
    Station,
    Zone,
)
from ..optimizer.solution import Solution
from ..units import Floats

City = dict[str, Any]
CHECKER = runpy.run_path(str(Path(__file__).parents[1] / "tests" / "support" / "checker.py"))
# Heights of the planted stations above the ground: mined, box and viaduct.
_PLANTED_HEIGHTS = ((-34, -20), (-22, -13), (9, 16))


def random_city(seed: int, length: float | None = None) -> City:
    random = np.random.default_rng(seed)
    while True:
        city = _bare_city(random, length or 5 * round(random.uniform(500, 1100)))
        city["planted"] = _planted(random, city)
        if _holds(city):
            break
    for kind, thing in _things(random, city):
        city[kind].append(thing)
        start, end = (thing["start"] - 250, thing["end"] + 250) if "start" in thing else (0, 0)
        near = {
            each: [other for other in city[each] if other["start"] < end and other["end"] > start]
            for each in ("zones", "crossings")
        }
        if not _holds(city | near):
            city[kind].pop()
    return city


def _holds(city: City) -> bool:
    """The planted profile may pay for whatever has a price, and be warned of any shaft."""
    names = {thing["name"] for thing in city["zones"] + city["crossings"]}
    warned = {(shaft, name) for shaft, _ in city["shafts"] for name in names}
    claimed = CHECKER["Claimed"](paid=names, warned=warned)
    return not CHECKER["faults"](city, *city["planted"], claimed)


def _bare_city(random: np.random.Generator, length: float) -> City:
    at = np.linspace(0, length, int(length / 10) + 1)
    level = 30 + random.choice([0, 0, 0.15, 0.4]) * random.normal(size=at.size)
    relief = random.choice([2, 6, 12, 20])
    for sigma, share in ((90, 1.0), (12, 0.08)):
        waves = gaussian_filter1d(random.normal(size=at.size), sigma, mode="reflect")
        level += relief * share * waves * np.sqrt(2 * np.sqrt(np.pi) * sigma)
    stops = np.linspace(110, length - 110, round(length / random.uniform(900, 1600)) + 1)
    stops[1:-1] += random.uniform(-150, 150, stops.size - 2)
    # Where the suburbs begin, land is cheap enough for the line to come up.
    suburb = random.choice([0, 0.4, 0.6, 1]) * length
    return {
        "length": length,
        "ground": (at, level),
        "stations": [(f"S{i + 1}", float(stop)) for i, stop in enumerate(stops)],
        "land": (suburb, random.choice([300, 2000, 8000])),
        **{kind: [] for kind in ("zones", "crossings", "shafts", "turnouts", "strata")},
    }


def _planted(random: np.random.Generator, city: City) -> tuple[Floats, Floats]:
    """Level platforms, and between them one slope, or two with a sag."""
    stops = np.array([centre for _, centre in city["stations"]])
    which = np.full(stops.size, random.choice(3, p=[0.6, 0.25, 0.15]))
    if random.random() < 0.25:
        which[stops > city["land"][0]] = 2
    heights = [random.uniform(*_PLANTED_HEIGHTS[index]) for index in which]
    levels = np.interp(stops, *city["ground"]) + heights
    vpis = [(0.0, levels[0])]
    for one, other, start, end in zip(
        levels, levels[1:], stops + 125, stops[1:] - 125, strict=False
    ):
        sag = [((start + end) / 2, min(one, other) - 0.004 * (end - start))]
        vpis += [(start, one), *sag * int(abs(other - one) < 0.004 * (end - start)), (end, other)]
    chainage, elevation = np.array([*vpis, (city["length"], levels[-1])]).T
    return chainage, elevation


def _things(random: np.random.Generator, city: City) -> Iterator[tuple[str, Any]]:
    length, count = city["length"], iter(range(1, 10**6))

    def places(per_km: float) -> list[float]:
        return random.uniform(20, length - 20, random.poisson(per_km * length / 1000)).tolist()

    def zone(
        source: str, at: float, extent: float, top: float, size: float, price: float = 0
    ) -> Any:
        top = float(np.interp(at, *city["ground"])) - top
        box = {"start": at - extent / 2, "end": at + extent / 2, "bottom": top - size, "top": top}
        return {
            "name": f"{source} {next(count)}",
            "source": source,
            "size": size,
            "price": price,
            **box,
        }

    def crossing(kind: str, at: float, width: float, depth: float = 0, minor: bool = False) -> Any:
        span = {"start": max(at - width / 2, 0), "end": min(at + width / 2, length)}
        name = f"{kind} {next(count)}"
        return {"name": name, "kind": kind, "depth": depth, "minor": minor, "price": 0, **span}

    stops, uniform = [centre for _, centre in city["stations"]], random.uniform
    for one, other in zip(stops, stops[1:], strict=False):
        if random.random() < 0.3:
            yield "shafts", (f"V{next(count)}", one + uniform(0.35, 0.65) * (other - one))
        if random.random() < 0.15:
            start = one + uniform(0.3, 0.6) * (other - one)
            yield "turnouts", (start, start + 45)
    for at in [stop + uniform(-110, 110) for stop in stops if random.random() < 0.5] + places(1):
        price = random.choice([0, 0, 0, 4e5])
        yield "zones", zone("obstacle", at, uniform(15, 70), 0, uniform(5, 22), price)
    for at in [stop + uniform(-100, 100) for stop in stops] + places(3):
        size = float(random.choice([0.3, 0.6, 1.2, 2.4]))
        extent = uniform(40, 200) if random.random() < 0.15 else size + 1
        yield (
            "zones",
            zone("pipeline", at, extent, uniform(1, 5) + 8 * (random.random() < 0.2), size),
        )
    for at in places(0.7):
        yield "zones", zone("borehole", at, uniform(80, 300), uniform(2, 25), uniform(1, 5))
    for at in places(0.4):
        yield "crossings", crossing("water", at, uniform(30, 250), uniform(2, 9))
    for kind, per_km, widths, depth, minor in (
        ("road", 1.2, (15, 45), 0, False),
        ("road", 3, (6, 12), 0, True),
        ("rail", 0.25, (10, 30), 0, False),
        ("water", 0.5, (2, 5), 1.5, True),
        ("building", 2, (12, 50), 5, True),
        ("building", 0.4, (20, 60), 10, False),
    ):
        for at in places(per_km):
            yield "crossings", crossing(kind, at, uniform(*widths), depth, minor)
    for at in places(0.4):
        yield "strata", zone("gravel", at, uniform(200, 700), uniform(5, 20), 6, 30_000)


def city_site(city: City) -> Site:
    suburb, price = city["land"]
    zones = [
        Zone(
            z["name"],
            z["start"],
            z["end"],
            z["bottom"],
            z["top"],
            z["source"],
            None,
            z["price"] or None,
            size=z["size"],
        )
        for z in city["zones"]
    ]
    zones += [
        Zone.priced_stratum("gravel", z["start"], z["end"], z["bottom"], z["top"], z["price"])
        for z in city["strata"]
    ]
    return Site(
        Ground(*city["ground"]),
        tuple(Station(*station) for station in city["stations"]),
        tuple(Shaft(*shaft) for shaft in city["shafts"]),
        tuple(zones),
        (LandPrice(suburb, city["length"] + 1, 2000, price, price / 3),),
        controls=tuple(
            Control("turnout", start, end, max_gradient=0.005, no_curve=True)
            for start, end in city["turnouts"]
        ),
        crossings=tuple(
            Crossing(
                c["name"],
                c["start"],
                c["end"],
                CrossingKind(c["kind"]),
                bed_depth=c["depth"],
                foundation_depth=c["depth"],
                minor=c["minor"],
            )
            for c in city["crossings"]
        ),
    )


def city_faults(city: City, solution: Solution) -> tuple[list[str], list[str]]:
    """What the checker holds against a solution, and its unround figures."""
    warnings = [f.message for f in solution.warnings if f.rule.endswith("_at_shaft")]
    claimed = CHECKER["Claimed"](
        stations={level.station.name: str(level.method) for level in solution.stations},
        paid={line.name for line in solution.quantities if line.account == "zones"},
        warned={
            (shaft, thing["name"])
            for shaft, _ in city["shafts"]
            for thing in city["zones"] + city["crossings"]
            if any(f"{shaft} " in text and f"{thing['name']}." in text for text in warnings)
        },
        steep=any(finding.rule == "steep_climb" for finding in solution.warnings),
    )
    vpis = solution.profile.chainage, solution.profile.elevation
    return CHECKER["faults"](city, *vpis, claimed), CHECKER["unround"](*vpis)
