"""The review dock, driven by mouse and keys, beside a real map canvas."""

import sys
import threading
import warnings

import pytest
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from metro_profile.errors import OutputError
from metro_profile.plugin.review import saving
from metro_profile.plugin.review.export_dialog import ExportDialog
from metro_profile.plugin.review.place_dialog import PlaceDialog
from metro_profile.plugin.review.zone_dialog import DecisionDialog
from support.dock import (
    CONTROL,
    LEFT,
    NAME,
    NO_BUTTON,
    PLAIN,
    click,
    click_row,
    message,
    mouse,
    on_map,
    settled,
    type_cell,
    vpis,
)
from support.in_qgis import memory, rows, run, run_and_load, small_site, wait_until
from support.results import built, city, study_layer


@pytest.fixture
def site(tmp_path):
    zones = [(None, "far", 500.0, 520.0, 0.0, 10.0), (None, NAME, 800.0, 820.0, 20.0, 28.0)]
    fields = "name:string from:double to:double bottom:double top:double"
    return small_site(tmp_path, (NAME, "North")) | {"RESTRICTED": memory("None", fields, zones)}


@pytest.fixture
def dock(empty_dock, site):
    run_and_load("evaluate", **site, OUTPUT_STUDY="memory:")
    return settled(empty_dock)


def priced(site, dock):
    """The same VPIs through the evaluate algorithm."""
    profile = dock.review.session.solution.profile
    points = [(None, *map(float, p)) for p in zip(profile.chainage, profile.elevation, strict=True)]
    layer = memory("None", "chainage:double elevation:double", points)
    return run("evaluate", **site | {"PROFILE": layer})


def test_the_dock_shows_what_the_run_found(dock, site):
    expected = run("evaluate", **site)
    assert f"{expected['ANNUAL_TOTAL'] / 1e6:.3f} = " in dock.review.status.costs.text()
    assert dock.review.status.verdict.text() == "No rule is broken."
    assert len(dock.review.view.speeds.lines) == 2
    assert [dock.review.zones.item(row, 0).text() for row in (0, 1)] == [NAME, "far"]
    assert "<b>" not in dock.review.zones.item(0, 0).toolTip()


def test_chinese_names_find_a_font(dock):
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Glyph")
        dock.review.view.draw()


def test_checks_and_construction_follow_a_drag_and_energy_comes_after(dock, site):
    before = dock.review.session.solution
    mouse(dock, "MouseButtonPress", 300, 30, LEFT)
    mouse(dock, "MouseMove", 400, 28, LEFT)
    during = dock.review.session.solution
    assert vpis(dock)[1] == [400, 28]
    assert during.construction.total != before.construction.total
    assert dock.review.status.verdict.text().startswith("Broken rules")
    mouse(dock, "MouseButtonRelease", 400, 28)
    assert dock.review.session.trains.busy
    assert not dock.review.session.solution.journeys

    after, expected = settled(dock).review.session.solution, priced(site, dock)
    assert after.annual_total == pytest.approx(expected["ANNUAL_TOTAL"])
    assert len(after.violations) == expected["VIOLATIONS"]
    assert (
        f"({(after.annual_total - before.annual_total) / 1e6:+.3f})"
        in dock.review.status.costs.text()
    )


def test_trains_run_off_the_gui_thread(dock):
    threads = []
    dock.review.session.trains.progressed.connect(
        lambda _: threads.append(threading.current_thread()), Qt.ConnectionType.DirectConnection
    )
    type_cell(dock, 1, 0, "350")
    settled(dock)
    assert threads
    assert threading.main_thread() not in threads


def test_a_drag_stops_at_the_neighbour_and_escape_drops_it(dock):
    before = vpis(dock)
    mouse(dock, "MouseButtonPress", 300, 30, LEFT)
    mouse(dock, "MouseMove", 1400, 30, LEFT)
    assert vpis(dock)[1] == [1199, 30]
    QTest.keyClick(dock.review.view, Qt.Key.Key_Escape)
    mouse(dock, "MouseButtonRelease", 1400, 30)
    assert vpis(dock) == before
    assert not dock.review.commands.undo.isEnabled()


def test_add_type_delete_undo_and_redo(dock, site):
    steps = [vpis(dock)]
    mouse(dock, "MouseButtonDblClick", 700, 34, LEFT)
    assert vpis(dock)[2] == [700, 34]
    steps.append(vpis(dock))
    type_cell(dock, 2, 1, "35,5")
    assert vpis(dock)[2] == [700, 35.5]
    assert settled(dock).review.session.solution.annual_total == pytest.approx(
        priced(site, dock)["ANNUAL_TOTAL"]
    )
    steps.append(vpis(dock))
    click(dock, 300, 30)
    QTest.keyClick(dock.review.view, Qt.Key.Key_Delete)
    last = vpis(dock)
    assert [chainage for chainage, _ in last] == [0, 700, 1200, 1500]

    for step in reversed(steps):
        QTest.keyClick(dock.review.view, Qt.Key.Key_Z, CONTROL)
        assert vpis(dock) == step
    for _ in steps:
        dock.review.commands.redo.trigger()
    assert vpis(dock) == last


def test_a_curve_appears_where_an_edit_needs_one_and_a_typed_radius_stays(dock):
    dock.review.vpi_work.add_vpi(750, 33)
    assert dock.review.session.solution.profile.radius[2] == 0
    type_cell(dock, 2, 1, "36")
    assert dock.review.session.solution.profile.radius[2] == 5000
    type_cell(dock, 2, 2, "8000")
    type_cell(dock, 2, 1, "35")
    assert dock.review.session.solution.profile.radius[2] == 8000


@pytest.mark.parametrize(
    ("row", "column", "text", "said"),
    [(1, 1, "deep", "not a number"), (1, 0, "1300", "between"), (0, 0, "50", "between")],
)
def test_a_bad_value_is_refused_and_put_back(dock, row, column, text, said):
    shown = dock.review.vpis.item(row, column).text()
    type_cell(dock, row, column, text)
    assert said in message(dock)
    assert dock.review.vpis.item(row, column).text() == shown
    assert not dock.review.session.edited


def test_the_wheel_zooms_about_the_mouse_and_a_drag_pans(dock):
    point, whole = dock.review.view.pixel_of(1000, 45), dock.review.view.window_span
    phase = Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(point, point, QPoint(), QPoint(0, 600), NO_BUTTON, PLAIN, phase, False)
    QApplication.sendEvent(dock.review.view, wheel)
    start, end = dock.review.view.window_span
    assert end - start < 400
    assert dock.review.view.place_of(QPointF(point))[0] == pytest.approx(1000)
    mouse(dock, "MouseButtonPress", 1000, 45, LEFT)
    mouse(dock, "MouseMove", 900, 45, LEFT)
    mouse(dock, "MouseButtonRelease", 1000, 45)
    assert dock.review.view.window_span == pytest.approx((start + 100, end + 100))
    dock.review.commands.zoom.trigger()
    assert dock.review.view.window_span == whole


def test_the_cursor_is_linked_to_the_map_both_ways(dock, canvas, project):
    dock.review.map.show_stretch(0, 1500)
    mouse(dock, "MouseMove", 600, 45)
    assert dock.review.map.marker.isVisible()
    assert dock.review.map.marker.center().distance(on_map(project, 600)) < 1e-7
    assert dock.review.view.readout.startswith("K0+600: rail 32.00 m, ground 52.40 m")
    canvas.xyCoordinates.emit(on_map(project, 1111))
    assert dock.review.view.cursor_at == pytest.approx(1111, abs=0.01)
    canvas.xyCoordinates.emit(QgsPointXY(20, 20))
    assert dock.review.view.cursor_at is None


def test_a_click_on_a_zone_shows_it_on_map_and_section(dock, canvas, project):
    click_row(dock, dock.review.zones, 0)
    assert dock.review.view.window_span == pytest.approx((500, 1120))
    assert canvas.center().distance(on_map(project, 810)) < 1e-6
    assert dock.review.map.highlight.asGeometry().contains(on_map(project, 810))


def test_a_second_profile_is_laid_over_with_its_difference(dock, site, project, tmp_path):
    other, short = tmp_path / "other.csv", tmp_path / "short.csv"
    other.write_text("Chainage;Level\n0;25\n300;25\n1200;31,5\n1500;31,5\n")
    short.write_text("chainage,elevation\n0,25\n900,25\n")
    project.addMapLayers([QgsVectorLayer(str(path), path.stem) for path in (other, short)])
    box = dock.chooser.comparisons
    wait_until(lambda: box.findText("other") > 0)

    def choose(text):
        box.setCurrentText(text)
        box.activated.emit(box.currentIndex())

    choose("other")
    expected = run("evaluate", **site | {"PROFILE": other})["ANNUAL_TOTAL"]
    saved = (expected - settled(dock).review.session.solution.annual_total) / 1e6
    assert dock.review.costs.item(0, 3).text() == f"−{saved:.3f}"
    choose("short")
    assert "needs a VPI at each end" in message(dock)
    assert dock.review.session.comparison is None


def pin(dock, chainage, level):
    dock.review.vpi_work.pin.trigger()
    dialog = dock.findChildren(PlaceDialog)[-1]
    dialog.chainage.setValue(chainage)
    dialog.level.setValue(level)
    dialog.accept()


def test_a_pinned_level_is_kept_by_the_next_search(dock):
    pin(dock, 650, 35.25)
    assert dock.review.session.solution.violations
    dock.review.commands.optimize.trigger()
    solution = settled(dock).review.session.solution
    assert float(solution.profile.level(650)) == pytest.approx(35.25, abs=0.005)
    assert not solution.violations
    dock.review.commands.undo.trigger()
    assert len(vpis(dock)) == 4


def test_a_pin_that_nothing_can_keep_is_explained(dock, project):
    before = vpis(dock)
    pin(dock, 810, 24)
    dock.review.commands.optimize.trigger()
    review = settled(dock).review
    assert review.tabs.currentWidget() is review.conflict
    assert "K0+810" in review.conflict.item(0, 0).text()
    assert [demand.name for demand in review.view.conflict.demands] == [NAME, "Pin at K0+810"]
    assert (
        review.map.stretch.asGeometry().distance(QgsGeometry.fromPointXY(on_map(project, 810)))
        < 1e-6
    )
    assert vpis(dock) == before


def test_a_search_can_be_stopped(dock):
    dock.review.commands.optimize.trigger()
    assert dock.review.commands.optimize.text() == "Stop"
    dock.review.commands.optimize.trigger()
    dock.review.session.search.close()
    assert not settled(dock).review.session.edited
    assert not message(dock)


def test_an_edit_is_saved_as_layers(dock, project):
    type_cell(dock, 1, 0, "350")
    settled(dock).review.commands.layers.trigger()
    group = project.layerTreeRoot().findGroup("Edited profile")
    (layer,) = (node.layer() for node in group.findLayers() if node.name() == "VPIs")
    assert [row["chainage"] for row in rows(layer)] == pytest.approx([0, 350, 1200, 1500])
    wait_until(lambda: dock.chooser.results.findText("Edited profile") >= 0)


def test_a_result_reopens_from_a_geopackage_and_a_project(dock, project, tmp_path):
    type_cell(dock, 1, 0, "350")
    pin(dock, 100, 30)
    solution, package = settled(dock).review.session.finished_solution(), tmp_path / "edited.gpkg"
    saving.save_geopackage(project, solution, dock.review.session.study, package)
    for reopen in (
        lambda: saving.open_geopackage(project, package) or project.write(str(tmp_path / "p.qgz")),
        lambda: project.read(str(tmp_path / "p.qgz")),
    ):
        project.clear()
        wait_until(lambda: dock.review.session is None)
        assert reopen()
        assert settled(dock).review.session.solution.annual_total == pytest.approx(
            solution.annual_total
        )
        assert [control.rail_min for control in dock.review.session.site.controls] == [30]
        assert dock.chooser.results.currentText() == "edited"


def test_saving_spares_an_input_of_the_same_name(dock, site, project, tmp_path):
    package = tmp_path / "stations.gpkg"
    run("evaluate", **site, OUTPUT_STATIONS=package)
    project.addMapLayer(QgsVectorLayer(str(package), "my stations"))
    with pytest.raises(OutputError, match="my stations"):
        saving.save_geopackage(
            project, dock.review.session.solution, dock.review.session.study, package
        )


def test_a_run_into_the_same_file_replaces_what_the_dock_shows(empty_dock, tmp_path):
    for name in ("First", "Second"):
        site = small_site(tmp_path, (name, "North"))
        run_and_load("evaluate", **site, OUTPUT_STUDY=tmp_path / "study.gpkg")
        QApplication.processEvents()
        assert settled(empty_dock).review.session.site.stations[0].name == name


def test_a_damaged_study_is_explained(empty_dock, project):
    project.addMapLayer(memory("None", "study:string annual_total:double", [(None, '{"form', 1.0)]))
    wait_until(lambda: message(empty_dock))
    assert "damaged" in message(empty_dock)
    assert not empty_dock.review.commands.optimize.isEnabled()


def test_a_long_check_is_shown_whole_when_its_tab_is_first_opened(empty_dock, site):
    overrides = "geometry.max_gradient_permille=5"
    run_and_load("evaluate", **site, OVERRIDES=overrides, OUTPUT_STUDY="memory:")
    empty_dock.resize(800, 500)
    checks = settled(empty_dock).review.checks
    empty_dock.review.tabs.setCurrentWidget(checks)
    QTest.qWait(10)
    assert checks.rowHeight(0) >= checks.sizeHintForRow(0) > 2 * checks.fontMetrics().height()


def export(dock, ending, **fields):
    settled(dock).review.commands.export.trigger()
    dialog = dock.findChildren(ExportDialog)[-1]
    dialog.format.setCurrentIndex(dialog.format.findData(ending))
    for name, field in dialog.fields.items():
        field.setText(fields.get(name, field.text()))
    dialog.accept()
    settled(dock)


def test_export_names_a_missing_library_before_it_asks_for_a_file(project, monkeypatch):
    monkeypatch.setitem(sys.modules, "xlsxwriter", None)
    dialog = ExportDialog(None, project)
    dialog.format.setCurrentIndex(dialog.format.findData("xlsx"))
    assert 'pip install "xlsxwriter' in dialog.lack.text()
    assert not dialog.ok.isEnabled()
    dialog.format.setCurrentIndex(dialog.format.findData("pdf"))
    assert dialog.ok.isEnabled()
    assert dialog.lack.isHidden()


def test_the_export_button_issues_the_edited_profile(dock, project, tmp_path, monkeypatch):
    monkeypatch.setattr(
        dock.review.commands, "_ask_file", lambda _, ending: tmp_path / f"out.{ending}"
    )
    type_cell(dock, 1, 0, "350")
    export(dock, "svg", DRAWING_NUMBER="A-17")
    assert all(text in (tmp_path / "out.svg").read_text("utf-8") for text in (">K0+350<", ">A-17<"))
    assert "out.svg" in message(dock)
    export(dock, "csv")
    assert "350.0,350.0,VPI" in (tmp_path / "out.csv").read_text("utf-8")
    export(dock, "layout")
    assert project.readEntry("metro_profile", "DRAWING_NUMBER")[0] == "A-17"
    assert len(project.layoutManager().printLayouts()) == 1


def test_the_dock_sets_what_may_happen_to_a_zone(empty_dock, project):
    (row,) = study_layer(built(), city()).rows
    fields = "study:string(9999999) annual_total:double"
    project.addMapLayer(memory("None", fields, [(None, row.attributes["study"], 1.0)]))
    dock = settled(empty_dock)
    assert [dock.review.zones.item(0, column).text() for column in (0, 3)] == ["=Sewer", "diverted"]
    assert dock.review.crossings.item(1, 1).text() == "headroom 8.50 m"
    assert not dock.review.session.solution.violations
    assert dock.review.zones.rows[0].paid == pytest.approx(
        sum(q.cost for q in dock.review.session.solution.quantities if q.item == "diversion")
    )
    click_row(dock, dock.review.zones, 0, 1)
    dock.review.zone_work.decide.trigger()
    dialog = dock.findChildren(DecisionDialog)[-1]
    dialog.dig.setCurrentIndex(dialog.dig.findData("forbid"))
    dialog.accept()
    assert settled(dock).review.session.site.zones[0].dig == "forbid"
    assert "=Sewer" in dock.review.session.solution.violations[0].message
    dock.review.commands.undo.trigger()
    assert not settled(dock).review.session.solution.violations


def test_with_a_chainage_break_it_shows_and_takes_the_drawings_stations(empty_dock, site):
    breaks = memory("None", "back:double ahead:double", [(None, 600.0, 700.0)])
    points = [(None, 0.0, 30.0), (None, 300.0, 30.0), (None, 1300.0, 36.0), (None, 1600.0, 36.0)]
    site["PROFILE"] = memory("None", "chainage:double elevation:double", points)
    run_and_load("evaluate", **site, CHAINAGE_BREAKS=breaks, OUTPUT_STUDY="memory:")
    dock = settled(empty_dock)
    assert (vpis(dock)[2][0], dock.review.vpis.item(2, 0).text()) == (1200, "K1+300.00")
    assert "K1+600" in [label.get_text() for label in dock.review.view.speeds.get_xticklabels()]
    for typed, chainage in (("K1+250", 1150), ("1240", 1140), ("K0+650", 1140)):
        type_cell(dock, 2, 0, typed)
        assert vpis(settled(dock))[2][0] == chainage
