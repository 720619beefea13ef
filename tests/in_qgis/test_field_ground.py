"""Processing reads pipes, obstacles and logs as the command does."""

import pytest

from support.field import by_command, by_processing, check, each_case, rows


@each_case("ground/*")
def test_both_doors_give_the_same_zones(folder, tmp_path, capsys, monkeypatch):
    ours, theirs = tmp_path / "processing.gpkg", tmp_path / "command.gpkg"
    finished, said = by_processing(folder, ours)
    check(folder, ours, finished, said)
    assert by_command(folder, theirs, capsys, monkeypatch)[0] == finished
    if finished:
        # The two doors may choose other shifts between two datums.
        for name, within in (("from", 3), ("to", 3), ("bottom", 1e-3), ("top", 1e-3)):
            a, b = ([row[name] for row in rows(p, "restricted")] for p in (ours, theirs))
            assert a == pytest.approx(b, abs=within if "grid" in folder.name else 1e-3)
