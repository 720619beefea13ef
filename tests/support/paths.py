from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
MADE_UP_CASES = ROOT / "benchmarks" / "cases"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="other people's test data is not in ../shared"
)
