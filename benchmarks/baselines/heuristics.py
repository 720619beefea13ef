"""Annealing with a genetic algorithm inside (Sun et al. 2020), and particle swarm.

Population, rates and coefficients are those that Wang et al. (2022) used in their comparison, and
like theirs these run with the speeds frozen. Preparing the price table is not counted in `seconds`.
"""

import time

import numpy as np

from ...optimizer.design import Design
from ...optimizer.profile import Profile
from ...optimizer.site import Site
from .prices import Prices
from .sections import Section, assemble, sections, station_levels

POPULATION = 250
_CROSSOVER, _MUTATION = 0.8, 0.15
_INERTIA, _PULL, _TOP_SPEED = 0.6, 2.0, 0.3
# The papers do not give these.
_GENERATIONS = 15  # for each new station level, going on from the last population
_HOT, _COLD = 1e6, 1e3  # temperatures, in money a year
_LEVEL_STEP = 0.25  # of a station's range, at first


def annealing(site: Site, design: Design, seconds: float, seed: int) -> Profile:
    prices, random = Prices(site, design, soft=True), np.random.default_rng(seed)
    parts, started = sections(prices), time.perf_counter()
    stations = random.random(len(parts) + 1)
    populations = [random.random((POPULATION, part.genes)) for part in parts]
    costs = np.full(len(parts), np.inf)
    best: tuple[float, np.ndarray, list[np.ndarray]] = (np.inf, stations, [])
    while (spent := (time.perf_counter() - started) / seconds) < 1 or not best[2]:
        temperature = _HOT * (_COLD / _HOT) ** min(spent, 1)
        moved = int(random.integers(stations.size))
        trial = stations.copy()
        trial[moved] = np.clip(trial[moved] + random.normal() * _LEVEL_STEP * 0.02**spent, 0, 1)
        levels = station_levels(prices, trial)
        new_populations, new_costs = list(populations), costs.copy()
        for i, part in enumerate(parts):
            if i in (moved - 1, moved) or np.isinf(costs[i]):
                evolved = _evolve(part, populations[i], levels[i : i + 2], temperature, random)
                new_populations[i], new_costs[i] = evolved
        if np.isinf(costs).any() or _accepted(new_costs.sum() - costs.sum(), temperature, random):
            stations, populations, costs = trial, new_populations, new_costs
        if costs.sum() < best[0]:
            best = costs.sum(), stations, [population[0] for population in populations]
    return assemble(parts, station_levels(prices, best[1]), best[2])


def _accepted(worse_by: np.ndarray, temperature: float, random: np.random.Generator) -> np.ndarray:
    return np.asarray(worse_by < temperature * random.exponential(size=np.shape(worse_by)))


def _evolve(
    section: Section,
    population: np.ndarray,
    levels: np.ndarray,
    temperature: float,
    random: np.random.Generator,
) -> tuple[np.ndarray, float]:
    """Roulette, two-point crossover, one-point mutation, Boltzmann survival. Best first."""
    cost, places = section.cost(population, *levels), np.arange(section.genes)
    for _ in range(_GENERATIONS):
        fitness = 1 / (cost - cost.min() + np.median(cost - cost.min()) + 1)
        mothers, fathers = random.choice(POPULATION, (2, POPULATION), p=fitness / fitness.sum())
        mothers[0] = cost.argmin()
        first, last = np.sort(random.integers(section.genes + 1, size=(2, POPULATION, 1)), axis=0)
        crossed = (first <= places) & (places < last) & (random.random(first.shape) < _CROSSOVER)
        children = np.where(crossed, population[fathers], population[mothers])
        mutants = np.flatnonzero(random.random(POPULATION) < _MUTATION)
        children[mutants, random.integers(section.genes, size=mutants.size)] = random.random(
            mutants.size
        )
        child_cost = section.cost(children, *levels)
        survives = _accepted(child_cost - cost[mothers], temperature, random)
        survives[0] = child_cost[0] < cost[mothers[0]]
        population = np.where(survives[:, None], children, population[mothers])
        cost = np.where(survives, child_cost, cost[mothers])
    return population[np.argsort(cost)], float(cost.min())


def swarm(site: Site, design: Design, seconds: float, seed: int) -> Profile:
    """One particle is the whole line."""
    prices, random = Prices(site, design, soft=True), np.random.default_rng(seed)
    parts, started = sections(prices), time.perf_counter()
    splits = np.cumsum([len(parts) + 1, *(part.genes for part in parts)])
    position = random.random((POPULATION, splits[-1]))
    velocity = np.zeros(position.shape)
    own_best, own_cost = position.copy(), np.full(POPULATION, np.inf)
    while (spent := (time.perf_counter() - started) / seconds) < 1:
        stations, *genes = np.split(position, splits[:-1], axis=1)
        levels = station_levels(prices, stations).T
        cost = np.sum(
            [part.cost(genes[i], *levels[i : i + 2]) for i, part in enumerate(parts)], axis=0
        )
        better = cost < own_cost
        own_best[better], own_cost[better] = position[better], cost[better]
        to_own, to_best = _PULL * random.random((2, *position.shape))
        velocity *= _INERTIA * (1 - spent / 2)
        velocity += to_own * (own_best - position) + to_best * (
            own_best[own_cost.argmin()] - position
        )
        velocity = np.clip(velocity, -_TOP_SPEED, _TOP_SPEED)
        position = np.clip(position + velocity, 0, 1)
    stations, *genes = np.split(own_best[own_cost.argmin()], splits[:-1])
    return assemble(parts, station_levels(prices, stations), genes)
