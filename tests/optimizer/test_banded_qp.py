import numpy as np
import pytest
from scipy.optimize import linprog

from metro_profile.optimizer.search.banded_qp import WIDTH, Rows, minimize


@pytest.mark.parametrize("seed", range(4))
def test_against_a_general_solver(seed):
    random, size, count = np.random.default_rng(seed), 30, 300
    first = random.integers(0, size - WIDTH + 1, count)
    rows = Rows(first, random.normal(size=(count, WIDTH)), -random.uniform(0.1, 1, count))
    ends = np.array([0, size - WIDTH])
    tie = Rows(ends, random.normal(size=(2, WIDTH)), np.array([0.01, 0.0]))
    slope = random.normal(size=size)
    expected = linprog(
        slope,
        rows.dense(size),
        -rows.value,
        -np.diff(tie.dense(size), axis=0),
        [-0.01],
        (None, None),
    )
    found = minimize(np.full(size, 1e-9), slope, rows, 1e4, 1e-9, (tie[:1], tie[1:]))
    assert found == pytest.approx(expected.x, abs=1e-4)
