"""The headline figures, and the costs by item."""

from collections.abc import Iterator

from ...i18n import tr
from ...optimizer.solution import Solution
from ...units import PERCENT
from ..costs import annual_costs, capital_costs, saving
from ..wording import COST_ITEMS
from .markup import Html, Number, grid, join, number, tag


def card(title: str, value: str, note: str = "", kind: str = "") -> Html:
    return tag("div", title, tag("b", value), tag("small", note), kind=f"card {kind}".strip())


def headline_cards(solution: Solution) -> Html:
    currency = solution.design.economics.currency
    yearly = tr("{currency} a year").format(currency=currency)

    def cost_card(title: str, cost: float | None) -> Html:
        if cost is None:
            return card(title, tr("unknown"), tr("No train runs"), "bad")
        return card(title, number(cost), yearly)

    costs = annual_costs(solution)
    cards = [
        cost_card(tr("Annual total"), costs["annual_total"]),
        cost_card(tr("Construction"), costs["annual_construction"]),
        cost_card(tr("Traction energy"), costs["annual_energy"]),
    ]
    if solution.existing is not None:
        saved = saving(annual_costs(solution.existing)["annual_total"], costs["annual_total"])
        if saved is not None:
            gains = round(saved) >= 0
            title = tr("Saving") if gains else tr("Extra cost")
            cards.append(card(title, number(abs(saved)), yearly, "good" if gains else "caution"))
    broken = len(solution.violations)
    warnings = tr("Warnings: {count}").format(count=len(solution.warnings))
    cards.append(card(tr("Broken rules"), number(broken), warnings, "bad" if broken else "good"))
    return tag("div", *cards, kind="cards")


def cost_table(solution: Solution) -> Html:
    economics, existing = solution.design.economics, solution.existing
    own = dict(_cost_lines(solution))
    given = dict(_cost_lines(existing)) if existing else {}
    items = [tr(text) for text in COST_ITEMS.values()]
    largest = max(own[item] or 0.0 for item in items)
    rows, kinds = [], []
    for label, cost in own.items():
        if label in items and not cost and not given.get(label):
            continue
        row: list[str] = [label, _amount(cost)]
        if existing:
            row += [_amount(given[label]), _amount(saving(given[label], cost))]
        if label in items and cost:
            row += [number(cost / solution.construction.total / PERCENT, 1)]
            row += [tag("span", kind="bar", style=f"width:{cost / largest:.1%}")]
        else:
            row += ["", ""]
        rows.append(row)
        kinds.append("sum" if label in (tr("Capital cost"), tr("Annual total")) else "")
    compared = [tr("Given profile"), tr("Saving")] if existing else []
    item = tr("Item ({currency})").format(currency=economics.currency)
    header = [item, tr("This profile"), *compared, tr("Share (%)"), ""]
    note = tr(
        "Capital is spread over {years:g} years at {rate:g}% interest, so each year bears "
        "{share:.3%} of it."
    ).format(
        years=economics.life_years,
        rate=economics.interest_rate / PERCENT,
        share=economics.capital_recovery,
    )
    return join(grid(header, rows, kinds, "costs"), tag("p", note, kind="note"))


def quantity_table(solution: Solution) -> Html:
    currency = solution.design.economics.currency
    header = [tr("Item"), tr("Name"), tr("Quantity"), tr("Unit"), tr("Rate")]
    rows = (
        [tr(q.item), q.name, number(q.quantity, 1), tr(q.unit), number(q.rate), number(q.cost)]
        for q in solution.quantities
    )
    table = grid([*header, tr("Cost ({currency})").format(currency=currency)], rows)
    return join(tag("h3", tr("Quantities")), table)


def _amount(cost: float | None) -> Number:
    return Number(tr("unknown")) if cost is None else number(cost)


def _cost_lines(solution: Solution) -> Iterator[tuple[str, float | None]]:
    for item, cost in capital_costs(solution).items():
        yield tr(COST_ITEMS[item]), cost
    annual = annual_costs(solution)
    yield tr("Capital cost"), solution.construction.total
    yield tr("Annual cost of construction"), annual["annual_construction"]
    yield tr("Annual cost of energy"), annual["annual_energy"]
    yield tr("Annual total"), annual["annual_total"]
