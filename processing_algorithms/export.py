"""metroprofile:export"""

from ..jobs.export import JOB
from .runner.algorithm import JobAlgorithm


class ExportAlgorithm(JobAlgorithm):
    job = JOB
