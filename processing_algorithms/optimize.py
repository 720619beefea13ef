"""metroprofile:optimize"""

from ..jobs.optimize import JOB
from .runner.algorithm import JobAlgorithm


class OptimizeAlgorithm(JobAlgorithm):
    job = JOB
