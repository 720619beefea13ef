"""The section beside its plan, on a page that QGIS prints."""

import numpy as np
import pytest
from qgis.core import QgsLayoutExporter, QgsLayoutItemMap
from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtGui import QColor

from metro_profile.geodata import Route
from metro_profile.plugin.review.print_layout import add_layout
from metro_profile.results import palette
from metro_profile.results.section.subject import Subject
from metro_profile.results.sheets.layout import lay_out
from metro_profile.results.sheets.paper import Setup
from support.results import EAST, NORTH, built

CHAINAGE = np.array([0.0, 3000.0])
NORTH_WEST = Route("line", "EPSG:32631", CHAINAGE, EAST - 0.6 * CHAINAGE, NORTH + 0.8 * CHAINAGE)


@pytest.fixture(scope="module")
def sheets():
    return lay_out(Subject.of(built()), NORTH_WEST, Setup("A3", plan_height=60))


def test_the_plan_stands_over_the_same_chainages_as_the_section(project, sheets):
    layout = add_layout(project, sheets, NORTH_WEST)
    assert layout.pageCollection().pageCount() == len(sheets.spans) > 1
    for number, (page, span) in enumerate(zip(sheets.drawing.pages, sheets.spans, strict=True), 1):
        plan = layout.itemById(f"Plan {number}")
        assert isinstance(plan, QgsLayoutItemMap)
        for at in span:
            point = plan.mapToScene(plan.mapToItemCoords(QPointF(*NORTH_WEST.position(at))))
            assert point.x() == pytest.approx(page.views[0].place((at, 0))[0], abs=0.1)


def test_the_section_prints_from_a_reopened_project(project, sheets, tmp_path):
    name = add_layout(project, sheets, NORTH_WEST).name()
    assert add_layout(project, sheets, NORTH_WEST).name() == f"{name} 2"
    assert project.write(str(tmp_path / "p.qgz"))
    project.clear()
    assert project.read(str(tmp_path / "p.qgz"))
    exporter = QgsLayoutExporter(project.layoutManager().layoutByName(name))
    image = exporter.renderPageToImage(1, dpi=127)  # five pixels to the millimetre
    x, y = sheets.drawing.pages[1].views[0].place((1830, -100)) * 5
    cavern = QColor(palette.tint(palette.ZONE_CLEAR, 0.6))
    assert image.pixelColor(round(x), image.height() - round(y)).name() == cavern.name()
