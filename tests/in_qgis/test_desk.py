"""The dock as the place to work: Set up, Design, decisions, and what a saved project keeps."""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote, urlparse

import numpy as np
import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

from metro_profile.optimizer.answers import reworking
from metro_profile.plugin.dock import DESIGN, SET_UP
from metro_profile.plugin.review import saving
from metro_profile.plugin.review.place_dialog import StretchDialog
from metro_profile.plugin.review.result_layers import layers_beside
from metro_profile.plugin.review.zone_dialog import DecisionDialog, DrawingDialog
from metro_profile.plugin.setup.design_page import VALUE
from metro_profile.processing_algorithms.adapters.geodesy import qgis_crs
from metro_profile.results.study import study_to_json
from support.dock import LEFT, click_row, message, mouse, on_map, settled, type_cell, vpis
from support.in_qgis import GRID, memory, rows, run_and_load, small_site, wait_until, write_dem
from support.paths import ROOT

QUICK = "search.effort=quick"


def write_layer(path, features):
    listed = [
        {"type": "Feature", "properties": own, "geometry": {"type": kind, "coordinates": xy}}
        for kind, xy, own in features
    ]
    crs = {"type": "name", "properties": {"name": qgis_crs(GRID).toWkt()}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": listed}))


def write_pipes(folder, sewer=30.0):
    write_layer(
        folder / "pipes.geojson",
        [
            ("LineString", [[-50, y], [50, y]], {"name": name, "invert": invert, "diameter": 60})
            for name, y, invert in (("Drain", 500, 48.0), ("Sewer", 800, sewer))
        ],
    )


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "job"
    folder.mkdir()
    write_dem(folder / "dem.tif")
    write_layer(folder / "line.geojson", [("LineString", [[0, 0], [0, 1500]], {})])
    (folder / "stations.txt").write_text("name,chainage\nSouth,100\nNorth,1400\n")
    write_pipes(folder)
    return folder


def surveyed(dock):
    wait_until(lambda: not dock.desk.is_surveying)
    return dock


@pytest.fixture
def set_up(empty_dock, folder):
    files = {"ALIGNMENT": "line.geojson", "DEM": "dem.tif", "STATIONS": "stations.txt"}
    for id, name in (files | {"PIPELINES": "pipes.geojson"}).items():
        empty_dock.setup.pickers[id].take_file(folder / name)
    empty_dock.desk.change(empty_dock.desk.setup.changed(OVERRIDES=QUICK, OBJECTIVE="construction"))
    return surveyed(empty_dock)


def run_it(dock):
    before = dock.review.session
    dock.run.trigger()
    wait_until(lambda: dock.review.session is not before or message(dock))
    assert not message(dock)
    return settled(dock)


def things(dock):
    return {thing.name: thing for thing in dock.review.session.study.zoning.things}


def row_of(dock, name):
    return [row.thing.name for row in dock.review.zones.rows].index(name)


def switch_off(dock, name, reason):
    dock.review.zones.item(row_of(dock, name), 0).setCheckState(Qt.CheckState.Unchecked)
    QApplication.processEvents()
    dialog = dock.findChildren(DecisionDialog)[-1]
    dialog.accept()
    assert "Give a reason" in dialog.refusal.text()
    dialog.reason.setText(reason)
    dialog.accept()


def choose(box, text):
    box.setCurrentText(text)
    assert box.currentText() == text
    box.activated.emit(box.currentIndex())


def shown_groups(project):
    return [group.name() for group in project.layerTreeRoot().findGroups() if group.isVisible()]


def test_a_days_work_survives_a_move_to_another_folder(set_up, project, folder):
    dock, columns = set_up, set_up.setup.columns
    dock.setup.show_input("PIPELINES")
    size = [row.reading.field for row in columns.rows].index("diameter")
    choose(columns.cellWidget(size, columns.UNIT), "in")
    assert surveyed(dock).setup.columns.rows[size].reading.unit == "in"
    run_it(dock)
    assert things(dock)["Sewer"].top == pytest.approx(30 + 60 * 0.0254)
    switch_off(dock, "Drain", "Grouted")
    type_cell(dock, 0, 1, "21.5")
    edited = vpis(settled(dock))
    counts = {name: len(rows(layer)) for name, layer in shown_layers(dock, project).items()}
    dock.desk.change(dock.desk.setup.changed(CORRIDOR=12.0))
    assert project.isDirty()
    assert project.write(str(folder / "job.qgz"))
    assert not project.isDirty()

    project.clear()
    wait_until(lambda: dock.review.session is None)
    moved = Path(shutil.move(folder, folder.with_name("moved")))
    assert project.read(str(moved / "job.qgz"))
    assert vpis(settled(dock)) == edited
    assert {n: len(rows(layer)) for n, layer in shown_layers(dock, project).items()} == counts
    assert counts["speed"] > 0
    assert dock.desk.setup.get("CORRIDOR") == 12
    assert "Changed since" not in dock.notice.text()

    write_pipes(moved, sewer=33.0)
    wait_until(lambda: "Changed since the last run: pipes." in dock.notice.text())
    run_it(dock)
    assert things(dock)["Sewer"].top == pytest.approx(33 + 60 * 0.0254)
    assert (things(dock)["Drain"].zones, things(dock)["Drain"].decision.reason) == ((), "Grouted")
    assert dock.review.session.comparison.profile.elevation[0] == 21.5
    assert not dock.notice.isVisible()


def shown_layers(dock, project):
    return layers_beside(project, project.mapLayer(dock.chooser.key.rpartition(":")[0]))


def test_the_map_and_the_dock_show_one_study(empty_dock, project, tmp_path):
    outputs = dict.fromkeys(("OUTPUT_STUDY", "OUTPUT_PROFILE", "OUTPUT_VPIS"), "memory:")
    run_and_load("evaluate", **small_site(tmp_path), **outputs)
    dock = settled(empty_dock)
    (original,) = shown_groups(project)
    for chainage in (350, 360):
        type_cell(dock, 1, 0, str(chainage))
        assert rows(shown_layers(dock, project)["vpis"])[1]["chainage"] == chainage
    assert shown_groups(project) == [f"{original}, edited"] == [dock.chooser.results.currentText()]
    choose(dock.chooser.results, original)
    assert (shown_groups(project), vpis(dock)[1][0]) == ([original], 300)
    project.layerTreeRoot().findGroup(f"{original}, edited").setItemVisibilityChecked(True)
    wait_until(lambda: vpis(dock)[1][0] == 360)
    assert shown_groups(project) == [f"{original}, edited"]
    dock.review.commands.undo.trigger()
    assert rows(shown_layers(dock, project)["vpis"])[1]["chainage"] == 350


def test_a_comparison_shows_the_rules_that_the_other_profile_breaks(empty_dock, project, tmp_path):
    run_and_load("evaluate", **small_site(tmp_path), OUTPUT_STUDY="memory:")
    points = [(None, 0.0, 30.0), (None, 300.0, 30.0), (None, 600.0, 15.0), (None, 1500.0, 15.0)]
    project.addMapLayer(memory("None", "chainage:double elevation:double", points, "steep"))
    dock = settled(empty_dock)
    wait_until(lambda: dock.chooser.comparisons.findText("steep") > 0)
    choose(dock.chooser.comparisons, "steep")
    review = settled(dock).review
    assert review.status.verdict.text() == "No rule is broken."
    assert review.status.other_verdict.isVisible()
    messages = [finding.message for finding in review.checks.findings]
    assert any(text.startswith("Compared profile:") and "50" in text for text in messages)


def test_zones_are_linked_to_their_features_and_can_be_drawn(set_up, project):
    dock = run_it(set_up)
    (pipes,), zones = project.mapLayersByName("pipes"), dock.review.zones
    click_row(dock, zones, row_of(dock, "Sewer"), 1)
    assert [feature["name"] for feature in pipes.selectedFeatures()] == ["Sewer"]
    pipes.selectByExpression("name = 'Drain'")
    assert zones.thing.name == "Drain"

    dock.review.show_whole_line()
    dock.review.zone_work.on_section.trigger()
    mouse(dock, "MouseButtonPress", 1000, 50, LEFT)
    mouse(dock, "MouseMove", 1100, 45, LEFT)
    mouse(dock, "MouseButtonRelease", 1100, 45)
    dock.findChildren(DrawingDialog)[-1].accept()
    drawn = things(dock)["New zone"]
    assert (drawn.start, drawn.end, drawn.bottom, drawn.top) == (1000, 1100, 45, 50)

    south, north = on_map(project, 200), on_map(project, 260)
    corners = [(p.x() + dx, p.y()) for p, dx in ((south, -1e-3), (south, 1e-3), (north, 1e-3))]
    dock.review.zone_work.tool.drawn.emit([*corners, (north.x() - 1e-3, north.y())])
    dialog = dock.findChildren(DrawingDialog)[-1]
    dialog.name.setText("Cellar")
    dialog.accept()
    cellar = things(run_it(dock))["Cellar"]
    assert (cellar.start, cellar.end) == pytest.approx((200, 260), abs=0.05)


def test_with_no_profile_the_conflict_is_shown_and_can_be_settled(set_up, folder):
    (folder / "zones.txt").write_text("name,from,to,bottom,top\nWall,700,720,-200,300\n")
    set_up.setup.pickers["RESTRICTED"].take_file(folder / "zones.txt")
    dock = run_it(set_up)
    review = dock.review
    assert dock.chooser.results.currentText() == "No profile"
    assert review.tabs.currentWidget() is review.conflict
    names = {demand.name for demand in review.view.conflict.demands}
    assert "Wall" in names and not names & {"South", "North"}, review.view.conflict.message
    assert review.view.conflict.start <= 700 <= review.view.conflict.end
    assert review.status.verdict.text().startswith("Broken rules")
    switch_off(dock, "Wall", "A mistake")
    assert not run_it(dock).review.session.solution.violations
    assert review.view.conflict is None


def test_an_input_that_is_gone_stops_the_run(set_up, project, folder):
    dock = run_it(set_up)
    project.removeMapLayer(project.mapLayersByName("pipes")[0])
    (folder / "pipes.geojson").unlink()
    dock.run.trigger()
    assert "cannot be opened" in message(dock)
    assert not dock.desk.runner.busy


def test_a_layer_that_was_removed_is_read_from_its_file(set_up, project):
    dock = run_it(set_up)
    project.removeMapLayer(project.mapLayersByName("pipes")[0])
    assert list(things(run_it(dock))) == ["Drain", "Sewer"]


def test_an_older_study_asks_for_its_inputs_and_keeps_its_design(empty_dock, project, tmp_path):
    package = shutil.copy(ROOT / "tests" / "released" / "f062e07" / "result.gpkg", tmp_path)
    saving.open_geopackage(project, Path(package))
    dock = settled(empty_dock)
    assert "does not record its inputs" in dock.notice.text()
    assert dock.desk.setup.get("PRESET") == "gb50157-v1"
    dock.run.trigger()
    assert dock.titles.currentIndex() == SET_UP
    assert "Still needed: Alignment" in message(dock)


def test_a_design_value_is_typed_refused_saved_and_loaded(empty_dock, tmp_path):
    dock, page = empty_dock, empty_dock.design
    dock.turn_to(DESIGN)
    item = page.items["geometry.max_gradient_permille", None]

    def type_value(text):
        page.tree.itemClicked.emit(item, VALUE)
        editor = page.tree.findChildren(QLineEdit)[-1]
        editor.setText(text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        for _ in range(3):  # The edit is passed on twice.
            QApplication.processEvents()

    type_value("27,5")
    type_value("steep")
    assert "must be a number" in message(dock)
    assert [item.text(column) for column in (1, 2, 3)] == ["27.5", "‰", "30"]
    page.save(tmp_path / "design.toml")
    type_value("")
    assert dock.desk.setup.values == {}
    page.load(tmp_path / "design.toml")
    assert item.text(VALUE) == "27.5"


def test_a_refused_layer_still_lists_its_columns(set_up, folder):
    (folder / "stops.txt").write_text("name,wo\nSouth,100\nNorth,1400\n")
    set_up.setup.pickers["STATIONS"].take_file(folder / "stops.txt")
    page = surveyed(set_up).setup
    assert "stops" in page.state.text()
    page.show_input("STATIONS")
    choose(page.columns.cellWidget(1, page.columns.MEANING), "chainage")
    assert surveyed(set_up).setup.state.text().startswith("The inputs were read.")


def test_help_is_a_page_whose_links_all_lead_somewhere():
    algorithm = QgsApplication.processingRegistry().algorithmById("metroprofile:optimize")
    address = urlparse(algorithm.helpUrl())
    page = Path(unquote(address.path))
    assert f'id="{address.fragment}"' in page.read_text("utf-8")
    menu = re.findall(r'(\w+)\.html">', page.read_text("utf-8").partition("</nav>")[0])
    assert menu[:3] == ["README", "tutorial", "qgis"]
    for own in page.parent.glob("*.html"):
        html = own.read_text("utf-8")
        assert "|---" not in html and "](" not in html, own
        for link in map(urlparse, re.findall(r'(?:href|src)="([^"]*)"', html)):
            if link.scheme in ("", "file"):
                target = own.parent / unquote(link.path) if link.path else own
                assert target.exists(), (own, link)
                if link.fragment:
                    assert f'id="{link.fragment}"' in target.read_text("utf-8"), (own, link)


def test_a_rework_leaves_the_rest_and_the_options_can_be_taken(set_up):
    dock = run_it(set_up)
    review, along = dock.review, np.linspace(0, 600, 61)
    before = review.session.solution.profile
    review.vpi_work.rework.trigger()
    dialog = dock.findChildren(StretchDialog)[-1]
    dialog.start.setValue(600)
    dialog.accept()
    assert settled(dock).review.session.edited
    assert review.session.solution.profile.level(along) == pytest.approx(before.level(along))

    review.option_work.find.trigger()
    last = settled(dock).review.session.alternatives[-1]
    assert last.rank > 1
    review.option_work.panel.chosen.emit(last.rank - 1)
    assert review.session.solution.annual_total == last.solution.annual_total
    review.commands.undo.trigger()
    settled(dock).review.option_work.price.trigger()
    assert settled(dock).review.option_work.panel.rowCount() == len(review.session.draft.prices)
    assert not review.zones.isColumnHidden(review.zones.SAVING)


def test_a_rework_does_not_run_the_trains_of_the_given_profile_again(set_up, monkeypatch):
    dock = settled(run_it(set_up))
    session, evaluated = dock.review.session, []
    monkeypatch.setattr(reworking, "evaluate", lambda *given: evaluated.append(given))
    for end in (700, 1500):
        session.rework(100, end)
        assert settled(dock).review.session.edited
    assert not evaluated and not message(dock)


def test_an_older_study_remembers_its_inputs_after_one_run(set_up, project):
    setup, study = set_up.desk.setup, run_it(set_up).review.session.study
    text = study_to_json(replace(study, recipe=None))
    project.addMapLayer(memory("None", "study:string(0) annual_total:double", [(None, text, 1.0)]))
    wait_until(lambda: set_up.chooser.results.findText("layer") >= 0)
    choose(set_up.chooser.results, "layer")
    assert set_up.desk.setup.values == {"OVERRIDES": 'search.effort="quick"'}
    set_up.desk.change(setup)
    assert len(run_it(set_up).review.session.study.recipe.sources) == 4
    assert not set_up.notice.isVisible()


def test_a_lock_keeps_its_place_on_the_map_when_the_line_is_reversed(set_up):
    dock = run_it(set_up)
    chainage, level = vpis(dock)[1]
    dock.review.vpis.item(1, dock.review.vpis.LOCK).setCheckState(Qt.CheckState.Checked)
    settled(dock).setup.pickers["REVERSE"].box.click()
    profile = run_it(dock).review.session.solution.profile
    assert profile.chainage[profile.locked] == pytest.approx([1500 - chainage], abs=0.01)
    assert profile.elevation[profile.locked] == pytest.approx([level], abs=0.01)


def test_selected_features_only_is_kept_and_needs_a_selection(set_up, project):
    (pipes,) = project.mapLayersByName("pipes")
    pipes.selectByExpression("name = 'Sewer'")
    set_up.setup.pickers["PIPELINES"].selected.click()
    assert list(things(run_it(set_up))) == ["Sewer"]
    pipes.removeSelection()
    set_up.run.trigger()
    assert "none is selected" in message(set_up)
