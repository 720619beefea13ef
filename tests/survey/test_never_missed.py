"""However a pipe, pile or stratum is written down, a zone covers it or the input is refused."""

import pytest

from metro_profile.errors import InputError
from support.disguises import Writer
from support.surveys import STRAIGHT, boxes, line_only

KINDS = ("pipes", "piles", "strata")
ROUNDING = 0.06


def outcome(kind, seed, folder, dirty):
    """How much taller than the truth the worst zone is, or None if the input is refused."""
    writer = Writer(seed, folder, dirty)
    inputs, truths = getattr(writer, kind)()
    try:
        found = boxes(line_only(STRAIGHT, dem=writer.dem, strata_join=0, **inputs)).reshape(-1, 4)
    except InputError as error:
        names = [layer.name for layer in inputs.values() if hasattr(layer, "fields")]
        assert any(name in str(error) for name in names) and "READ_AS" in str(error), (seed, error)
        return None
    excess = 0.0
    for truth in truths:
        heights = [
            top - bottom
            for start, end, bottom, top in found
            if start <= truth.chainage <= end
            and bottom <= truth.bottom + ROUNDING
            and top >= truth.top - ROUNDING
        ]
        assert heights, (seed, truth, found)
        excess = max(excess, min(heights) - (truth.top - truth.bottom))
    return excess


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_written_truly_is_read_and_its_zone_is_close(kind, tmp_path):
    excesses = [outcome(kind, seed, tmp_path, dirty=False) for seed in range(80)]
    assert None not in excesses
    # A level of no named part adds a diameter, and a pile with no head reaches the ground.
    assert (
        sorted(excesses)[len(excesses) * 9 // 10]
        < {"pipes": 2.6, "piles": 4.1, "strata": 0.1}[kind]
    )


@pytest.mark.parametrize("kind", KINDS[:2])
def test_what_is_written_with_slips_is_covered_or_refused(kind, tmp_path):
    excesses = [outcome(kind, seed, tmp_path, dirty=True) for seed in range(100, 180)]
    assert excesses.count(None) < len(excesses) / 3
