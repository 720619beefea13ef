"""metroprofile:designfile"""

from ..jobs.design_file import JOB
from .runner.algorithm import JobAlgorithm


class DesignFileAlgorithm(JobAlgorithm):
    job = JOB
