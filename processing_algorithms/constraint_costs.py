"""metroprofile:constraintcosts"""

from ..jobs.constraint_costs import JOB
from .runner.algorithm import JobAlgorithm


class ConstraintCostsAlgorithm(JobAlgorithm):
    job = JOB
