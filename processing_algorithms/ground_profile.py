"""metroprofile:groundprofile"""

from ..jobs.ground_profile import JOB
from .runner.algorithm import JobAlgorithm


class GroundProfileAlgorithm(JobAlgorithm):
    job = JOB
