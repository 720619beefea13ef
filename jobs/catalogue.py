"""Every job, in the order in which the doors list them."""

from . import (
    alternatives,
    constraint_costs,
    design_file,
    evaluate,
    export,
    ground_profile,
    import_ags,
    import_landxml,
    optimize,
    rerun,
    restricted_zones,
    train_run,
)
from .spec import Job

JOBS: tuple[Job, ...] = (
    optimize.JOB,
    evaluate.JOB,
    rerun.JOB,
    alternatives.JOB,
    constraint_costs.JOB,
    ground_profile.JOB,
    restricted_zones.JOB,
    train_run.JOB,
    design_file.JOB,
    import_ags.JOB,
    import_landxml.JOB,
    export.JOB,
)
