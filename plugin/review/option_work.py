"""The tab What if: other profiles to click through, and what each constraint costs."""

from collections.abc import Callable
from functools import partial

from qgis.PyQt.QtWidgets import QWidget

from ...i18n import tr
from ...results import palette
from ..widgets import plain_label, small_toolbar, stacked, with_text
from .panels import MessagePanel, millions
from .workplace import Part, Workplace


class OptionWork(Part):
    def __init__(self, dock: Workplace, parent: QWidget) -> None:
        super().__init__(dock, parent)
        self.panel = MessagePanel()
        self.hint = plain_label(wrap=True)
        self.hint.setMargin(4)
        add = self._action
        self.find = add("mActionFindReplace", tr("Find alternatives"), self._find)
        self.price = add("mActionSum", tr("Price the constraints"), self._price)
        toolbar = small_toolbar([self.find, self.price])
        with_text(toolbar, self.find, self.price)
        self.page = stacked(self.hint, self.panel, toolbar, stretched=self.panel)
        self._clicks: list[Callable[[], None]] = []
        self._lists_prices = False
        self._texts: list[str] = []
        self.panel.chosen.connect(lambda row: self._clicks[row]())

    def enable(self) -> None:
        session = self._dock.session
        self.find.setEnabled(bool(session and not session.search.busy))
        self.price.setEnabled(bool(session and session.draft.solution and not session.search.busy))

    def refresh(self) -> None:
        session = self._session
        if self._lists_prices and (prices := session.draft.prices) is not None:
            hint = tr("Each is eased alone, so the savings do not add up.")
            text = tr("{name}, {change}: saves {amount} million a year")
            texts = [
                text.format(name=own.name, change=own.change, amount=millions(own.annual_saving))
                for own in prices
            ]
            self._clicks = [partial(self._dock.show_stretch, own.start, own.end) for own in prices]
        else:
            found = session.alternatives
            hint = tr("Click one to take it. Undo brings your profile back.") if found else ""
            texts = [f"{own.rank}. {own.difference}" for own in found]
            self._clicks = [partial(session.take, own.solution) for own in found]
        self.hint.setText(hint or tr("Each button takes several searches."))
        if texts != self._texts:  # Else the row that was clicked would lose its mark.
            self._texts = texts
            self.panel.set_messages(texts, [palette.MUTED] * len(texts))

    def _find(self) -> None:
        self._lists_prices = False
        self._session.find_alternatives()

    def _price(self) -> None:
        self._lists_prices = True
        self._session.price_constraints()
