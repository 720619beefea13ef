"""metroprofile:restrictedzones"""

from ..jobs.restricted_zones import JOB
from .runner.algorithm import JobAlgorithm


class RestrictedZonesAlgorithm(JobAlgorithm):
    job = JOB
