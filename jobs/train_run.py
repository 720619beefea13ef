"""Run the trains on a given profile."""

from dataclasses import replace

from ..i18n import tr
from ..i18n import translatable as _
from ..optimizer.findings import Severity
from ..optimizer.fitting import fitted
from ..results.columns import stationed
from ..results.summary import journey_lines, json_bytes, train_summary
from ..results.train_tables import energy_time_table, run_table, speed_table
from .design_inputs import DESIGN_PARAMETERS, read_design
from .solution_outputs import (
    ANNUAL_ENERGY,
    REPORT,
    REPORT_TITLE,
    SPEED,
    SUMMARY,
    VIOLATIONS,
    inputs_used,
    labelled_inputs,
    logged,
    plain_inputs,
)
from .spec import Job, LayerOutput, Outcome, Request
from .survey_inputs import PROFILE, TRACK_PARAMETERS, needed_profile, read_track

RUNS = LayerOutput(
    "OUTPUT_RUNS",
    "runs",
    _("Runs between stops"),
    _("The time, top speed and energy of each run from stop to stop."),
    None,
)
ENERGY_TIME = LayerOutput(
    "OUTPUT_ENERGY_TIME",
    "energy_time",
    _("Energy against running time"),
    _("The energy of each service, each way, at a range of running times."),
    None,
)


def run(request: Request) -> Outcome:
    from ..optimizer.train import energy_against_time, late_findings, run_services

    progress = request.progress
    design = read_design(request)
    survey = read_track(replace(request, progress=progress.part(0, 0.1)), design)
    given = needed_profile(request, survey)
    site, profile = survey.site, fitted(given, survey.site, design.geometry)
    journeys = run_services(site, design, profile, progress.part(0.1, 0.4))
    points = energy_against_time(site, design, profile, progress.part(0.4, 0.9))
    findings = (*late_findings(journeys), *design.warnings, *site.warnings)
    economics = design.economics
    annual = sum(economics.annual_price(j.trips_per_day) * j.energy for j in journeys)

    inputs, files = inputs_used(request, JOB.parameters), {}
    if SUMMARY.id in request.files:
        document = train_summary(site, design, journeys, annual, findings, plain_inputs(inputs))
        files[SUMMARY.id] = json_bytes(document)
    if REPORT.id in request.files:
        from ..results.report import train_report

        progress.report(0.9, tr("Drawing the report"))
        shown, title = labelled_inputs(inputs), request.values.get(REPORT_TITLE.id)
        page = train_report(survey, design, journeys, points, findings, shown, progress, title)
        files[REPORT.id] = page.encode(errors="replace")
    cost = tr("Annual cost of energy: {cost:,.0f} {currency}.")
    return Outcome(
        tables={
            SPEED.id: stationed(speed_table(journeys, profile, survey.route), site.stationing),
            RUNS.id: run_table(journeys),
            ENERGY_TIME.id: energy_time_table(points),
        },
        files=files,
        numbers={
            ANNUAL_ENERGY.id: float(annual),
            VIOLATIONS.id: sum(finding.severity is Severity.VIOLATION for finding in findings),
        },
        messages=(
            *survey.messages,
            *journey_lines(journeys),
            cost.format(cost=annual, currency=economics.currency),
        ),
        warnings=logged(findings),
    )


JOB = Job(
    "trainrun",
    _("Run trains"),
    _("Design"),
    _(
        "Runs each service both ways on a given profile, and gives speed, time, force and energy "
        "along the line, with a table of energy against running time. It needs no DEM."
    ),
    (replace(PROFILE, required=True), *TRACK_PARAMETERS, *DESIGN_PARAMETERS, REPORT_TITLE),
    (SPEED, RUNS, ENERGY_TIME, REPORT, SUMMARY, ANNUAL_ENERGY, VIOLATIONS),
    run,
)
