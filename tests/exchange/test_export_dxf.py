"""The DXF section, read back by ezdxf."""

import io

import numpy as np
import pytest

from support import exchange
from support.results import built, city, study_layer

recover = pytest.importorskip("ezdxf.recover")


def drawing(**values):
    document, auditor = recover.read(io.BytesIO(exchange.exported("dxf", **values)[0]))
    assert not auditor.has_errors and not auditor.has_fixes
    return document


def texts(document, layer):
    found = document.modelspace().query(f'TEXT[layer=="{layer}"]')
    return [(round(text.dxf.align_point.x, 3), text.plain_text()) for text in found]


def test_it_passes_the_audit_with_everything_on_named_layers(tmp_path):
    document = drawing(**exchange.sample_inputs(tmp_path))
    declared = {layer.dxf.name for layer in document.layers} - {"0", "Defpoints"}
    used = {entity.dxf.layer for layout in document.layouts for entity in layout}
    assert used - {"0"} == declared
    released = "GRID GROUND TANGENTS RAIL VPIS STATIONS TITLE BAND-FRAME BAND-CURVES"
    assert set(released.split()) <= {entity.dxf.layer for entity in document.modelspace()}


def test_each_sheet_is_a_paper_layout_with_views_at_its_scale():
    document = drawing(STUDY=study_layer(built(), city()), PAPER="A3", CHECKED_BY="Q. Li")
    assert document.layouts.names_in_taborder() == ["Model", "Sheet 1", "Sheet 2"]
    kinds = (
        "LINE-BORED LINE-VIADUCT STATION-BODIES SHAFTS ZONES DIVERSIONS CROSSINGS-WATER HEADROOM"
    )
    assert {*kinds.split(), "GEOLOGY", "BOREHOLES"} <= {e.dxf.layer for e in document.modelspace()}
    for name, middle in (("Sheet 1", 850), ("Sheet 2", 2350)):
        layout = document.layout(name)
        assert (layout.dxf.paper_width, layout.dxf.paper_height) == (420, 297)
        _paper, *views = layout.query("VIEWPORT")
        assert [view.dxf.view_center_point.x for view in views] == pytest.approx([middle] * 2)
        assert [v.dxf.view_height * 1000 / v.dxf.height for v in views] == pytest.approx([5000] * 2)
        assert "Q. Li" in [text.dxf.text for text in layout.query("TEXT")]


def test_levels_can_be_measured_off_the_rail(tmp_path):
    document = drawing(EXAGGERATION=5, **exchange.sample_inputs(tmp_path))
    (rail,) = document.modelspace().query('*[layer=="RAIL"]')
    x, y = np.array(rail.get_points("xy")).T
    at = np.linspace(1000, 2500, 3001)
    np.testing.assert_allclose(np.interp(at, x, y) / 5, exchange.sample_level(at), atol=0.001)


def test_the_bands_give_the_figures_of_their_columns(tmp_path):
    document = drawing(INTERVAL=100, **exchange.sample_inputs(tmp_path))
    for x, text in texts(document, "BAND-RAIL"):
        assert float(text) == pytest.approx(exchange.sample_level(x), abs=0.0006)
    assert dict(texts(document, "BAND-GROUND"))[1400] == "35.80"
    assert float(dict(texts(document, "BAND-DEPTH"))[1400]) == pytest.approx(23.46)
    assert {(1600, "K1+600"), (1705, "K5+100")} <= set(texts(document, "BAND-CHAINAGE"))
    slopes = [text for _, text in texts(document, "BAND-GRADIENT")]
    assert slopes == ["-20", "400", "10", "400", "-10", "400", "5", "300"]
    assert texts(document, "BAND-CURVES") == [(pytest.approx(1650, abs=3), "R=500")]


def test_without_a_dem_there_is_no_ground(tmp_path):
    document = drawing(**exchange.sample_inputs(tmp_path) | {"DEM": None})
    assert not document.modelspace().query('*[layer ? ".*(GROUND|DEPTH)"]')


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("西站 100% {A}\\P", "西站 100% {A}\\P"),
        ("50%%d %<x>%", "50% %d % <x>%"),
        ("A^JB \\U+0041", "A^JB \\ U+0041"),
        ("A\n0\nEOF", "A 0 EOF"),
    ],
)
def test_names_stay_text(tmp_path, name, shown):
    assert (2400, shown) in texts(drawing(**exchange.sample_inputs(tmp_path, name)), "STATIONS")
