"""What the dock holds and decides, without Qt."""

from dataclasses import replace

import numpy as np
import pytest

from metro_profile.errors import DesignError, InputError, NoProfileError
from metro_profile.geodata import Route
from metro_profile.optimizer.design import PRESETS, SECTIONS, build_design, section_keys
from metro_profile.optimizer.profile import Profile
from metro_profile.optimizer.site import Borehole, Ground, Site, Station, Stratum, Zone
from metro_profile.plugin.state import edits, history
from metro_profile.plugin.state.conflict import Conflict, recorded_conflict, with_conflict
from metro_profile.plugin.state.design_sheet import DesignSheet, value_text, with_design
from metro_profile.plugin.state.groups import groups
from metro_profile.plugin.state.running import InputWatch
from metro_profile.plugin.state.setup import PARAMETERS, Setup
from metro_profile.plugin.state.strata import strata_rows, with_stratum
from metro_profile.plugin.state.typed_vpis import typed
from metro_profile.results.recipe import Recipe, Source
from metro_profile.results.study import Study, study_from_json, study_to_json
from support.paths import ROOT

ZONES = (Zone("Pipe 1", 400, 410, 10, 12), Zone("Pipe 12", 450, 460, 5, 7))
SITE = Site(Ground.flat(0, 1000, 30), (Station("A", 100), Station("B", 900)), zones=ZONES)
PROFILE = Profile([0, 300, 700, 1000], [10, 10, 14, 14])
ENDS = np.array([0.0, 1000.0])
STUDY = Study(Route("line", None, ENDS, ENDS, 0 * ENDS), SITE, build_design(), PROFILE)


def test_it_imports_no_qt():
    for path in (ROOT / "plugin" / "state").glob("*.py"):
        text = path.read_text("utf-8")
        assert "qgis" not in text and "processing_algorithms" not in text, path
        assert "from ..review" not in text and "from ..setup" not in text, path


def test_every_parameter_has_a_place():
    shown = [parameter.id for own in groups().values() for parameter in own]
    assert len(shown) == len(set(shown))
    left = {id for id in PARAMETERS.keys() - shown if not id.startswith("MORE_")}
    assert left == {"PRESET", "DESIGN", "OVERRIDES", "DECISIONS", "REPORT_TITLE"}


def test_a_correction_replaces_the_last_and_leaves_with_its_layer():
    setup = Setup.of({"READ_AS": "strata.id=ignore；PIPELINES.size ＝ width"})
    setup = setup.with_sources("PIPELINES", ["a", "b"]).with_statement(
        "pipelines.Size", "diameter in"
    )
    assert setup.values == {
        "READ_AS": "strata.id=ignore; pipelines.Size=diameter in",
        "PIPELINES": "a",
        "MORE_PIPELINES": ["b"],
    }
    assert setup.with_sources("PIPELINES", ["", "b"]).values["PIPELINES"] == "b"
    assert setup.with_sources("PIPELINES", []).values == {"READ_AS": "strata.id=ignore"}


def test_a_zero_is_a_value():
    assert Setup().changed(CORRIDOR=0.0, START_CHAINAGE=0.0).values == {
        "CORRIDOR": 0,
        "START_CHAINAGE": 0,
    }


def test_strata_are_listed_from_the_top_and_are_avoided_or_priced():
    layers = (Stratum(10, 8, "MG"), Stratum(8, 5, "", "Soft brown PEAT, wet"), Stratum(5, 0, "LC"))
    holes = [Borehole("1", 0, 0, 10, 0, layers), Borehole("2", 9, 0, 10, 0, layers[2:])]
    setup = Setup.of({"AVOID_CODES": "lc, XX"})
    rows = strata_rows(holes, setup)
    assert [(row.term, row.holes, row.avoided) for row in rows] == [
        *(("MG", 1, False), ("PEAT", 1, False), ("LC", 2, True), ("XX", 0, True))
    ]
    setup = with_stratum(with_stratum(setup, rows[1], True, None), rows[2], False, 20_000)
    setup = with_stratum(setup, rows[0], False, 1.125)
    assert (setup.get("AVOID_CODES"), setup.get("AVOID_WORDS")) == ("XX", "PEAT")
    assert [row.price for row in strata_rows(holes, setup)] == [1.12, None, 20_000, None]


def row_of(sheet, path):
    return next(row for row in sheet.rows() if row.path == path)


@pytest.mark.parametrize("preset", PRESETS)
def test_every_design_value_is_listed_and_reads_back_as_it_is_shown(preset):
    sheet = DesignSheet(Setup.of({"PRESET": preset}))
    rows = sheet.rows()
    keys = {f"{s}.{key}" for s in sheet.design.sections for key in section_keys(SECTIONS[s])}
    assert keys <= {row.path for row in rows}
    assert not any(row.changed for row in rows)
    for row in (row for row in rows if row.service is None):
        assert not sheet.with_text(row, value_text(row.value)).get("OVERRIDES"), row.path


@pytest.mark.parametrize(
    ("path", "text", "value", "unit"),
    [
        ("geometry.max_gradient_permille", "27,5", 27.5, "‰"),
        ("geometry.station_gradients_permille", "0, −2", [0, -2], "‰"),
        ("costs.tunnel_per_m", "123456", 123456, "CNY/m"),
        ("geometry.start_level_m", "-3", -3, "m"),
        ("services.trips_per_day", "90", 90, ""),
    ],
)
def test_a_typed_design_value_is_the_only_change(path, text, value, unit):
    sheet = DesignSheet(Setup())
    rows = DesignSheet(sheet.with_text(row_of(sheet, path), text)).rows()
    assert [(r.path, r.value, r.unit) for r in rows if r.changed] == [(path, value, unit)]


@pytest.mark.parametrize("text", ["12,000", "dear", "-1", "1; geometry.min_straight_m=0"])
def test_a_doubtful_price_is_refused(text):
    sheet = DesignSheet(Setup())
    with pytest.raises(DesignError):
        sheet.with_text(row_of(sheet, "costs.tunnel_per_m"), text)


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize(
    "overrides",
    [
        "",
        "economics.currency=GBP; economics.exchange_rate=0.11; costs.portal=5",
        "services.trips_per_day=7; services.train.mass_t=250; geometry.end_level_m=3",
    ],
)
def test_any_design_can_be_said_as_overrides(preset, overrides):
    design = build_design(preset, overrides=overrides)
    assert DesignSheet(with_design(Setup(), design)).design.values == design.values


@pytest.mark.parametrize(
    ("field", "text", "locked", "vpis"),
    [
        ("gradient", "−20", None, [(300, 10), (700, 2)]),
        ("gradient", "2,5%", None, [(300, 10), (700, 20)]),
        ("gradient", "20‰", 2, [(300, 6), (700, 14)]),
        ("length", "500", None, [(300, 10), (800, 15)]),
        ("length", "500", 2, [(200, 9), (700, 14)]),
    ],
)
def test_a_typed_slope_moves_the_end_that_is_free(field, text, locked, vpis):
    profile = PROFILE if locked is None else edits.with_lock(PROFILE, locked, True)
    new = typed(profile, SITE, 1, field, text)
    assert np.column_stack([new.chainage, new.elevation])[1:3] == pytest.approx(np.array(vpis))
    assert new.locked.tolist() == profile.locked.tolist()


def test_a_locked_vpi_is_neither_moved_nor_deleted():
    profile = edits.with_lock(PROFILE, 1, True)
    for edit in (
        lambda: typed(profile, SITE, 1, "elevation", "9"),
        lambda: edits.deleted(profile, 1),
    ):
        with pytest.raises(InputError, match="locked"):
            edit()
    assert edits.added(profile, 100, 10)[0].locked.tolist() == [False, False, True, False, False]


def test_snapping_rounds_the_station_and_the_gradient():
    profile = edits.moved(PROFILE, 2, 703.4, 14.93, closed=False)
    new = edits.snapped(profile, 2, SITE, build_design("wang-2022").geometry)
    assert (new.chainage[2], new.elevation[2]) == pytest.approx((700, 10 + 0.012 * 400))


def test_a_pin_replaces_the_one_at_its_place_and_is_saved():
    study = history.with_pin(history.with_pin(STUDY, 500, 1), 500, 2)
    again = study_from_json(study_to_json(study))
    assert [pin.rail_min for pin in again.pins] == [c.rail_max for c in again.site.controls] == [2]
    assert history.without_pin(again, again.site.controls[0]).pins == ()


def test_a_conflict_lists_what_its_message_names_and_is_saved():
    error = NoProfileError("Because of Pipe 12.", 420, 470)
    assert [demand.name for demand in Conflict.of(error, STUDY).demands] == ["Pipe 12"]
    saved = study_to_json(replace(STUDY, site=with_conflict(SITE, error)))
    conflict = recorded_conflict(study_from_json(saved))
    assert (conflict.start, conflict.end, conflict.demands[0].top) == (420, 470, 7)


def test_a_file_counts_as_changed_only_while_its_content_differs(tmp_path):
    path = tmp_path / "pipes.csv"
    path.write_text("a")
    watch = InputWatch(Recipe("optimize", (Source("PIPELINES", "pipes", str(path)).stamped(),)))
    for text, changed in (("a", []), ("bb", ["pipes"]), ("a", [])):
        path.write_text(text)
        assert watch.changed() == changed
