"""metroprofile:importags"""

from ..jobs.import_ags import JOB
from .runner.algorithm import JobAlgorithm


class ImportAgsAlgorithm(JobAlgorithm):
    job = JOB
