"""Search one stretch again, and leave the rest of the track and every locked VPI as they are."""

from dataclasses import replace

import numpy as np

from ...errors import InputError, NoProfileError
from ...i18n import tr
from ...progress import SILENT, Progress
from ..design import Design
from ..evaluation import evaluate
from ..findings import warning
from ..fitting import fitted
from ..profile import Profile
from ..search.optimization import measure
from ..search.rounding import left_unround
from ..site import Site
from ..solution import Objective, Solution
from .excerpt import Excerpt, Span, with_less_effort


def rework(
    site: Site,
    design: Design,
    profile: Profile,
    start: float | None = None,
    end: float | None = None,
    objective: Objective | str = Objective.TOTAL,
    progress: Progress = SILENT,
    given: Solution | None = None,
) -> Solution:
    """The best track between two chainages; never dearer than one that was valid there.

    A rule that is broken outside the stretch stays broken, and is reported. `given` is the profile
    as evaluated, if that is at hand. Raises NoProfileError.
    """
    objective, (start, end) = Objective(objective), stretch(site, start, end)
    track = fitted(profile, site, design.geometry)
    if given is None or not _is_evaluation(given, site, design, track):
        given = evaluate(site, design, profile, progress.part(0, 0.1))
    given = replace(
        given,
        profile=track,
        findings=tuple(f for f in given.findings if f.rule != "existing_kept"),
        objective=None,
        rounds=(),
        existing=None,
    )
    excerpt = Excerpt.of(given, start, end)
    if excerpt.is_empty:
        message = tr(
            "Nothing can change from {start:,.0f} to {end:,.0f} m: the vertical curves that reach "
            "beyond the stretch fill it. Choose a longer one."
        )
        raise InputError(message.format(start=start, end=end))
    valid = [] if excerpt.around.answers_for(given.violations) else [given]
    try:
        valid.append(_reworked(excerpt, objective, progress))
    except NoProfileError as error:
        if not valid:
            advice = tr("A longer stretch, or fewer locked VPIs, may leave a way.")
            raise NoProfileError(f"{error} {advice}", error.start, error.end) from error
    best = min(valid, key=lambda solution: measure(solution, objective))
    if best is given:
        note = tr("The search found nothing cheaper than the given profile, so that is returned.")
        best = replace(best, findings=(*best.findings, warning("existing_kept", note)))
    return replace(best, objective=objective, existing=given)


def _is_evaluation(solution: Solution, site: Site, design: Design, profile: Profile) -> bool:
    columns = ("chainage", "elevation", "radius")
    same = all(np.array_equal(getattr(solution.profile, n), getattr(profile, n)) for n in columns)
    return same and solution.site is site and solution.design is design and bool(solution.journeys)


def stretch(site: Site, start: float | None, end: float | None) -> Span:
    """The part of a range that lies on the line. Raises InputError if none does."""
    first, last = site.start if start is None else start, site.end if end is None else end
    if not max(first, site.start) < min(last, site.end):
        message = tr(
            "The stretch from {start:,.2f} to {end:,.2f} m must run forwards, on the line: "
            "that goes from {first:,.2f} to {last:,.2f} m."
        )
        raise InputError(message.format(start=first, end=last, first=site.start, last=site.end))
    return max(first, site.start), min(last, site.end)


def _reworked(excerpt: Excerpt, objective: Objective, progress: Progress) -> Solution:
    hold, design = excerpt.around, excerpt.design
    one_run = not any(hold.start < station.chainage < hold.end for station in excerpt.site.stations)
    design = with_less_effort(design) if one_run else design
    part = excerpt.solved(objective, progress.part(0.1, 0.9), design=design)
    found = excerpt.spliced(part.profile, progress.part(0.9, 1))
    if broken := excerpt.around.answers_for(found.violations):
        opening = tr("The search found no profile that passes the checks. On its best one:")
        at = broken[0].chainage or excerpt.site.start
        raise NoProfileError(" ".join([opening, *(f.message for f in broken[:6])]), at, at)
    notes = [note for note in part.findings if note == left_unround()]
    return replace(found, findings=(*found.findings, *notes))
