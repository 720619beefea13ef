"""DEMs, surveyed levels and LandXML as they are handed over, through both doors."""

import pytest

from support.field import by_command, by_processing, check, each_case, rows


def through_both(folder, tmp_path, capsys, monkeypatch, layer, field):
    ours, theirs = tmp_path / "processing.gpkg", tmp_path / "command.gpkg"
    finished, said = by_processing(folder, ours)
    check(folder, ours, finished, said)
    check(folder, theirs, *by_command(folder, theirs, capsys, monkeypatch))
    assert theirs.exists() == finished
    if finished:
        first, second = ([row[field] for row in rows(path, layer)] for path in (ours, theirs))
        assert first == pytest.approx(second, abs=1e-3)


@each_case("terrain/*")
def test_the_ground(folder, tmp_path, capsys, monkeypatch):
    through_both(folder, tmp_path, capsys, monkeypatch, "ground", "ground")


@each_case("cad/*")
def test_landxml(folder, tmp_path, capsys, monkeypatch):
    through_both(folder, tmp_path, capsys, monkeypatch, "vpis", "elevation")
