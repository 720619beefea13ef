"""Pipes, obstacles and logs as utilities and laboratories hand them over."""

from support.field import by_command, check, each_case


@each_case("ground/*")
def test_the_command_reads_it(folder, tmp_path, capsys, monkeypatch):
    package = tmp_path / "out.gpkg"
    check(folder, package, *by_command(folder, package, capsys, monkeypatch))
