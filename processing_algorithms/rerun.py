"""metroprofile:rerun"""

from ..jobs.rerun import JOB
from .runner.algorithm import JobAlgorithm


class RerunAlgorithm(JobAlgorithm):
    job = JOB
