"""metroprofile:trainrun"""

from ..jobs.train_run import JOB
from .runner.algorithm import JobAlgorithm


class TrainRunAlgorithm(JobAlgorithm):
    job = JOB
