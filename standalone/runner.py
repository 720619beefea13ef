"""Run a job on files and frames."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..i18n import tr
from ..jobs.catalogue import JOBS
from ..jobs.spec import Job, Outcome, Request
from ..optimizer.design.values import nearest
from ..progress import Progress
from .geodesy import PyprojGeodesy
from .inputs import InputReader, as_list, refuse_unknown
from .outputs import Destinations, ending, output_ids


def find_job(name: str) -> Job:
    for job in JOBS:
        if job.id == name:
            return job
    message = tr("There is no algorithm {name}.").format(name=name)
    raise InputError(f"{message} {nearest(name, [job.id for job in JOBS])}")


def _spread(job: Job, given: dict[str, Any]) -> None:
    """Of several layers for one input, all but the first go to its parameter for more."""
    for name, value in list(given.items()):
        if (more := job.more_of(name)) and isinstance(value, list | tuple):
            given[name] = value[0] if value else None
            given[more.id] = [*value[1:], *as_list(given.get(more.id))] or None


def run_job(job: Job, arguments: Mapping[str, Any], progress: Progress) -> Outcome:
    """`arguments` are inputs and output paths, by id in either case."""
    given = {name.upper(): value for name, value in arguments.items()}
    refuse_unknown(given, [*(parameter.id for parameter in job.parameters), *output_ids(job)])
    _spread(job, given)
    destinations = Destinations(job, given)
    with ExitStack() as resources:
        progress.report(0, tr("Reading the inputs"))
        reader = InputReader(resources, destinations)
        values = {p.id: reader.read(p, given.get(p.id)) for p in job.parameters}
        destinations.check(reader.files)
        files = {name: ending(path) for name, path in destinations.files.items()}
        outcome = job.run(
            Request(values, files, PyprojGeodesy(), progress.part(0.02, 0.98), reader)
        )
    progress.report(0.98, tr("Writing the outputs"))
    destinations.write(outcome)
    progress.listener(progress.high, "")  # Too late to cancel: the outputs are written.
    return replace(outcome, warnings=(*outcome.warnings, *destinations.warnings))
