"""metroprofile:evaluate"""

from ..jobs.evaluate import JOB
from .runner.algorithm import JobAlgorithm


class EvaluateAlgorithm(JobAlgorithm):
    job = JOB
