"""Quantities times rates, and totals that follow when one of them is changed."""

from ...formats.tables.worksheet import Formula, Worksheet
from ...i18n import tr
from ...optimizer.design.sections import DAYS_PER_YEAR
from ...optimizer.solution import Solution
from ...units import KWH, PERCENT
from ..columns import undusted
from ..costs import capital_costs
from ..verdict import footing, rules_verdict
from ..wording import COST_ITEMS, journey_name


def bill(solution: Solution) -> list[Worksheet]:
    quantities, energy = _quantities(solution), _energy(solution)
    return [_totals(solution, quantities, energy), quantities, *[energy] * bool(solution.journeys)]


def _cost_heading(solution: Solution) -> str:
    return tr("Cost ({currency})").format(currency=solution.design.economics.currency)


def _quantities(solution: Solution) -> Worksheet:
    """Quantities keep all their digits, or the totals would not be those of the result."""
    rows: list[tuple] = [
        (
            *(tr(COST_ITEMS[line.account]), tr(line.item), line.name),
            *(undusted(line.quantity), tr(line.unit), undusted(line.rate)),
            Formula(f"=D{row}*F{row}", line.cost),
        )
        for row, line in enumerate(solution.quantities, 2)
    ]
    total = Formula(f"=SUM(G1:G{len(rows) + 1})", solution.construction.total)
    rows.append((tr("Capital cost"), *[None] * 5, total))
    header = [tr("Account"), tr("Item"), tr("Name"), tr("Quantity"), tr("Unit"), tr("Rate")]
    digits = [None, None, None, 2, None, 2, 0]
    header.append(_cost_heading(solution))
    return Worksheet(tr("Quantities"), header, rows, digits, {len(rows) - 1})


def _energy(solution: Solution) -> Worksheet:
    economics = solution.design.economics
    rows: list[tuple] = [
        (
            *(journey_name(journey), journey.energy / KWH, journey.trips_per_day),
            undusted(economics.electricity_price * KWH),
            Formula(
                f"=B{row}*C{row}*D{row}*{DAYS_PER_YEAR}",
                economics.annual_price(journey.trips_per_day) * journey.energy,
            ),
        )
        for row, journey in enumerate(solution.journeys, 2)
    ]
    total = Formula(f"=SUM(E1:E{len(rows) + 1})", solution.annual_energy)
    rows.append((tr("Annual cost of energy"), None, None, None, total))
    header = [tr("Service"), tr("Energy (kWh)"), tr("Trips a day"), tr("Price of a kWh")]
    header.append(_cost_heading(solution))
    return Worksheet(tr("Energy"), header, rows, [None, 2, None, 3, 0], {len(rows) - 1})


def _totals(solution: Solution, quantities: Worksheet, energy: Worksheet) -> Worksheet:
    economics, lines = solution.design.economics, f"'{quantities.name}'!"
    rows: list[tuple] = [
        (tr(COST_ITEMS[account]), Formula(f"=SUMIF({lines}A:A,A{row},{lines}G:G)", cost))
        for row, (account, cost) in enumerate(capital_costs(solution).items(), 2)
    ]
    first = len(rows)
    capital, rate, years, share, built, run = (f"B{first + 2 + step}" for step in range(6))
    recovery = f"=IF({rate}=0,1/{years},{rate}/100/(1-(1+{rate}/100)^(-{years})))"
    annual: list[Formula | str] = [tr("unknown")] * 2
    if solution.journeys:
        annual = [
            Formula(f"='{energy.name}'!E{len(energy.rows) + 1}", solution.annual_energy),
            Formula(f"={built}+{run}", solution.annual_total),
        ]
    rows += [
        (tr("Capital cost"), Formula(f"=SUM(B2:B{first + 1})", solution.construction.total)),
        (tr("Interest (%)"), undusted(economics.interest_rate / PERCENT)),
        (tr("Life (years)"), economics.life_years),
        (tr("Share of the capital in each year"), Formula(recovery, economics.capital_recovery)),
        (
            tr("Annual cost of construction"),
            Formula(f"={capital}*{share}", solution.annual_construction),
        ),
        (tr("Annual cost of energy"), annual[0]),
        (tr("Annual total"), annual[1]),
    ]
    last = len(rows) - 1
    rows += [(None, None), (rules_verdict(solution), None), (footing(solution.site), None)]
    header, totals = [tr("Item"), _cost_heading(solution)], {first, last}
    return Worksheet(tr("Costs"), header, rows, [None, 0], totals, {first + 1: 2, first + 3: 6})
