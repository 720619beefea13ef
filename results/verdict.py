"""Whether a profile keeps the rules, and how much of the ground that stands on."""

from collections import Counter

from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.site import BOREHOLE, PIPELINE, STRATUM, Site
from ..optimizer.solution import Solution
from .zoning import EASED

# Each input, with the sources of the zones that it makes.
_INPUTS: dict[str, set[str]] = {
    _("boreholes"): {BOREHOLE, STRATUM},
    _("pipelines"): {PIPELINE},
    _("obstacles"): {"obstacle"},
    _("crossings"): set(),
}


def rules_verdict(solution: Solution) -> str:
    """Never show it without `footing`."""
    if not solution.violations:
        return tr("No rule is broken.")
    return tr("Broken rules: {count}.").format(count=len(solution.violations))


def not_given(site: Site) -> list[str] | None:
    """None where the site does not record it. Ready zones count for the input that made them."""
    if site.given is None:
        return None
    sources = {zone.source for zone in site.zones}
    return [name for name, own in _INPUTS.items() if name not in site.given and not own & sources]


def footing(site: Site) -> str:
    """A zone that is switched off is not drawn, so on a sheet only this tells of it."""
    eased = sum(finding.rule == EASED for finding in site.warnings)
    text = tr("Switched off or made smaller: {count}.").format(count=eased)
    return f"{_surveyed(site)} {text}" if eased else _surveyed(site)


def _surveyed(site: Site) -> str:
    missing = not_given(site)
    if missing is None:
        text = tr("Zones checked: {count}. What they stand on was not recorded.")
        return text.format(count=len(site.zones))
    counts = Counter(zone.certainty for zone in site.zones)
    text = tr("Zones checked: {count}, of which {assumed} assumed and {conflicting} conflicting.")
    sentences = [
        text.format(
            count=len(site.zones), assumed=counts["assumed"], conflicting=counts["conflicting"]
        )
        if site.zones
        else tr("There were no zones to check.")
    ]
    if missing:
        sentences.append(tr("Not given: {inputs}.").format(inputs=", ".join(map(tr, missing))))
    return " ".join(sentences)


def footing_entry(site: Site) -> dict[str, object]:
    counts = Counter(zone.certainty for zone in site.zones)
    doubts = {name: counts[name] for name in ("assumed", "conflicting")}
    return {"zones": len(site.zones), **doubts, "not_given": not_given(site)}


def verdict(solution: Solution) -> str:
    return f"{rules_verdict(solution)} {footing(solution.site)}"
