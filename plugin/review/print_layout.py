"""A QGIS print layout: a page for each sheet of the section, under the plan of its stretch."""

import base64
import math
from itertools import count

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutItem,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPointXY,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
)

from ...errors import InputError
from ...formats.drawing import Box, Page
from ...formats.svg import svg_element
from ...geodata import Route
from ...i18n import tr
from ...jobs.exchange_grid import grid_of, utm_zone
from ...processing_algorithms.adapters.geodesy import QgisGeodesy
from ...results.section.subject import Span
from ...results.sheets.layout import Sheets

PLAN_SHARE = 0.27  # of the paper's height


def add_layout(project: QgsProject, sheets: Sheets, route: Route) -> QgsPrintLayout:
    """The section is a picture inside the project, so it needs no file."""
    crs = _true_crs(project, route)
    layout = QgsPrintLayout(project)
    drawing, manager = sheets.drawing, project.layoutManager()
    names = (drawing.title if n == 1 else f"{drawing.title} {n}" for n in count(1))
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    for index, (page, span) in enumerate(zip(drawing.pages, sheets.spans, strict=True)):
        paper = QgsLayoutItemPage(layout)
        paper.setPageSize(QgsLayoutSize(page.width, page.height))
        layout.pageCollection().addPage(paper)
        picture = QgsLayoutItemPicture(layout)
        _place(picture, page, index, (0, 0, page.width, page.height))
        content = base64.b64encode(svg_element(drawing, [page], page.name).encode()).decode()
        picture.setPicturePath(f"base64:{content}", QgsLayoutItemPicture.Format.FormatSVG)
        picture.setId(page.name)
        plan = QgsLayoutItemMap(layout)
        left, _, right, _ = page.views[0].box
        _place(plan, page, index, (left, sheets.plan[0], right, sheets.plan[1]))
        plan.setId(f"{tr('Plan')} {index + 1}")
        plan.setFrameEnabled(True)
        _aim(plan, route, span, crs, page.views[0].scale)
    manager.addLayout(layout)
    return layout


def _true_crs(project: QgsProject, route: Route) -> str | None:
    """The line's own, unless that is in degrees or not true to scale."""
    if route.crs is None:
        return None
    geodesy, xy = QgisGeodesy(project.transformContext()), np.column_stack([route.x, route.y])
    try:
        grid_of(geodesy, route.crs, xy)
    except InputError:
        return utm_zone(geodesy, route.crs, xy)
    return route.crs


def _place(item: QgsLayoutItem, page: Page, index: int, box: Box) -> None:
    left, bottom, right, top = box
    item.layout().addLayoutItem(item)
    item.attemptResize(QgsLayoutSize(right - left, top - bottom))
    item.attemptMove(QgsLayoutPoint(left, page.height - top), page=index)


def _aim(plan: QgsLayoutItemMap, route: Route, span: Span, crs: str | None, scale: float) -> None:
    """Turn the stretch to run from left to right, at the section's scale if it fits."""
    points = [
        QgsPointXY(x, y) for x, y in zip(*route.position(np.linspace(*span, 200)), strict=True)
    ]
    if crs:
        plan.setCrs(QgsCoordinateReferenceSystem(crs))
        own = QgsCoordinateReferenceSystem(route.crs)
        points = list(
            map(QgsCoordinateTransform(own, plan.crs(), plan.layout().project()).transform, points)
        )
    line = np.array([complex(point.x(), point.y()) for point in points])
    turn = np.exp(1j * np.angle(line[-1] - line[0]))
    turned = (line / turn).view(float).reshape(-1, 2)
    centre = complex(*(turned.min(axis=0) + turned.max(axis=0)) / 2) * turn
    size = np.array([plan.sizeWithUnits().width(), plan.sizeWithUnits().height()])
    units = np.abs(np.diff(line)).sum() / (span[1] - span[0]) / scale  # in a millimetre
    units *= math.ceil(max(np.ptp(turned[:, 1]) / units / (0.9 * size[1]), 1))
    east, north = (size * units / 2).tolist()
    x, y = centre.real, centre.imag
    plan.setExtent(QgsRectangle(x - east, y - north, x + east, y + north))
    plan.setMapRotation(math.degrees(np.angle(turn)))
