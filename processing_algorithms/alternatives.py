"""metroprofile:alternatives"""

from ..jobs.alternatives import JOB
from .runner.algorithm import JobAlgorithm


class AlternativesAlgorithm(JobAlgorithm):
    job = JOB
