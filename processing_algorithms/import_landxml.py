"""metroprofile:importlandxml"""

from ..jobs.import_landxml import JOB
from .runner.algorithm import JobAlgorithm


class ImportLandXmlAlgorithm(JobAlgorithm):
    job = JOB
