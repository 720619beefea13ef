"""The tab Zones: one row for each real thing, and what the user decides about it."""

from collections.abc import Sequence

from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QHeaderView, QMenu, QTableWidgetItem, QWidget
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union

from ...i18n import tr
from ...optimizer.design.sections import PAPERS
from ...optimizer.site import Site, Zone
from ...results.wording import field_word, place_text, signed
from ...results.zoning import Thing
from ..state.zones import ZoneRow, stretch_under, strip, zone_rows
from ..widgets import small_toolbar, stacked, tooltip, with_text
from .feature_link import FeatureLink
from .outline_tool import OutlineTool
from .panels import Panel, millions
from .workplace import Part, Workplace
from .zone_dialog import DecisionDialog, DrawingDialog

_DRAWN_DEPTH = 10.0  # metres: where the bottom of a zone drawn on the map starts out


class ZonePanel(Panel):
    STATE, PAID, SAVING = 3, 4, 5

    def __init__(self) -> None:
        headings = [tr("Zone"), tr("At"), tr("Levels (m)"), tr("Spare (m)"), tr("Paid")]
        super().__init__([*headings, tr("Costs a year"), tr("Certainty"), tr("Basis")], 8)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.setColumnWidth(0, 22 * self.fontMetrics().averageCharWidth())
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        for column, text in (
            (self.STATE, tr("How the line passes, and how much clearance it has to spare")),
            (self.PAID, tr("Millions of capital, for diverting it or building through it")),
            (self.SAVING, tr("Millions a year that the line would save without it")),
        ):
            self.horizontalHeaderItem(column).setToolTip(text)
        self.rows: list[ZoneRow] = []

    @property
    def thing(self) -> Thing | None:
        return self.rows[self.currentRow()].thing if self.selectedItems() else None

    def show_rows(self, rows: list[ZoneRow], site: Site) -> None:
        current, self.rows = self.thing, rows
        tips = [_tooltip(row.thing, site) for row in rows]
        self.set_rows([_cells(row, site) for row in rows], [row.colour for row in rows], tips)
        self.set_ticks(0, [not row.is_off for row in rows])
        self.setColumnHidden(self.PAID, not any(row.paid for row in rows))
        self.setColumnHidden(self.SAVING, all(row.saving is None for row in rows))
        self.select(current)

    def select(self, thing: Thing | None) -> None:
        found = [row.thing.found for row in self.rows]
        if thing and thing.found in found:
            self.setCurrentCell(found.index(thing.found), 0)
        else:
            self.clearSelection()


def _tooltip(thing: Thing, site: Site) -> str:
    stretch = " – ".join(place_text(site, at, 0) for at in (thing.start, thing.end))
    reason = thing.decision.reason if thing.decision else ""
    certainty = field_word("certainty", thing.certainty)
    return tooltip(thing.name, stretch, certainty, thing.basis, reason)


def _cells(row: ZoneRow, site: Site) -> Sequence[str]:
    thing = row.thing
    return (
        thing.name,
        place_text(site, thing.start, 0),
        f"{signed(thing.bottom, 1)} … {signed(thing.top, 1)}",
        row.state,
        millions(row.paid) if row.paid else "",
        "" if row.saving is None or row.is_off else millions(row.saving),
        field_word("certainty", thing.certainty),
        thing.basis,
    )


class ZoneWork(Part):
    def __init__(self, dock: Workplace, parent: QWidget, canvas: QgsMapCanvas) -> None:
        super().__init__(dock, parent)
        self.panel, self.link = ZonePanel(), FeatureLink(QgsProject.instance(), self)
        self.tool = OutlineTool(canvas)
        add = self._action
        self.decide = add("mActionToggleEditing", tr("Correct…"), self._ask_decision)
        self.reset = add("mActionUndo", tr("Take the decision back"), self._reset)
        self.on_section = add("mActionAddBasicRectangle", tr("Draw on the section"), self._sketch)
        self.on_map = add("mActionCapturePolygon", tr("Draw on the map"), self._outline)
        self.toolbar = small_toolbar([self.decide, self.reset, self.on_section, self.on_map])
        with_text(self.toolbar, self.decide)
        self.page = stacked(self.panel, self.toolbar, stretched=self.panel)
        self.panel.chosen.connect(self._chosen)
        self.panel.cellDoubleClicked.connect(lambda: self.decide.trigger())
        self.panel.itemChanged.connect(self._ticked)
        self.panel.itemSelectionChanged.connect(self._enable)
        self.panel.customContextMenuRequested.connect(self._show_menu)
        self.link.selected.connect(self.show_thing)
        self.tool.drawn.connect(self._outlined)
        dock.mouse.boxDrawn.connect(self._ask_drawing)

    def close(self) -> None:
        self.tool.end()
        self.link.set_study(None)

    def refresh(self) -> None:
        session = self._dock.session
        self.link.set_study(session.study if session else None)
        if session:
            self.panel.show_rows(
                zone_rows(session.study, session.solution, session.draft.savings), session.site
            )
        self._enable()

    def show_thing(self, thing: Thing) -> None:
        """The map stays where it is, since the user may be picking features there."""
        self._dock.show_panel(self.page)
        self.panel.select(thing)
        self._dock.view.zone = _box(thing)
        self._dock.view.zoom_around(thing.start, thing.end)

    def _enable(self) -> None:
        thing = self.panel.thing
        self.decide.setEnabled(bool(thing and not thing.is_gone))
        self.reset.setEnabled(bool(thing and thing.decision))

    def _chosen(self, row: int) -> None:
        thing = self.panel.rows[row].thing
        self._dock.view.zone = _box(thing)
        footprint = unary_union([own.buffer(0) for own in thing.footprints])
        self._dock.show_stretch(thing.start, thing.end, footprint)
        self.link.select(thing)

    def _show_menu(self, at: QPoint) -> None:
        menu = QMenu(self._widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.toolbar.actions())
        menu.popup(self.panel.viewport().mapToGlobal(at))

    def _ticked(self, item: QTableWidgetItem) -> None:
        row = self.panel.rows[item.row()]
        is_on = item.checkState() == Qt.CheckState.Checked
        if is_on != row.is_off:
            return
        self.panel.select(row.thing)
        self.refresh()  # The tick follows the decision, if one is made.
        if is_on and not row.thing.is_gone:
            zoning = self._session.study.zoning
            self._session.rezone(zoning.decide(row.thing, off=False, reason=""))
        elif not is_on:
            self._ask_decision(off=True)

    @property
    def _can_dig(self) -> bool:
        return self._session.study.design.structures.model != PAPERS

    def _ask_decision(self, off: bool = False) -> None:
        if thing := self.panel.thing:
            session, dialog = self._session, DecisionDialog(self._widget, thing, self._can_dig, off)
            zoning = session.study.zoning
            dialog.apply = lambda: session.rezone(zoning.decide(thing, **dialog.changes()))
            dialog.open()

    def _reset(self) -> None:
        if thing := self.panel.thing:
            self._session.rezone(self._session.study.zoning.reset(thing))

    def _sketch(self) -> None:
        self._dock.mouse.begin_box()
        self._dock.tell(tr("Drag a rectangle over the section. Esc gives up."))

    def _outline(self) -> None:
        self.tool.begin()
        self._dock.tell(tr("Click each corner on the map, and right-click to end. Esc gives up."))

    def _outlined(self, corners: list[tuple[float, float]]) -> None:
        with self._dock.reporting_errors():
            if session := self._dock.session:
                outline = Polygon(self._dock.map.from_map(corners)).buffer(0)
                start, end = stretch_under(session.study, outline)
                top = round(float(session.site.ground.at([start, end]).max()), 1)
                self._ask_drawing(start, end, top - _DRAWN_DEPTH, top, outline)

    def _ask_drawing(
        self, start: float, end: float, low: float, high: float, outline: BaseGeometry | None = None
    ) -> None:
        session, site = self._session, self._session.site
        drawn = Zone(tr("New zone"), start, end, low, high)
        dialog = DrawingDialog(self._widget, drawn, self._can_dig, (site.start, site.end))

        def apply() -> None:
            zone, study = dialog.zone(), session.study
            footprint = strip(study, zone.start, zone.end) if outline is None else outline
            session.rezone(study.zoning.draw(zone, footprint, dialog.reason.text().strip()))
            self.panel.select(session.study.zoning.things[-1])

        dialog.apply = apply
        dialog.open()


def _box(thing: Thing) -> Zone:
    return Zone(thing.name, thing.start, thing.end, thing.bottom, thing.top)
