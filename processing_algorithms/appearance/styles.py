"""The map style of each output layer, by the name that it has in a GeoPackage."""

from collections.abc import Callable, Iterable

from qgis.core import (
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...i18n import tr
from ...optimizer.findings import Severity
from ...optimizer.site import CrossingKind, Method, Structure
from ...optimizer.solution import PHASES
from ...results import palette
from ...results.decisions import BROKEN_SPARE, TIGHT_SPARE, Decision, zone_legend
from ...results.wording import FIELD_WORDS, field_word

# From the top of the legend down. Those that would bury the rest start switched off.
ORDER: tuple[str, ...] = ("checks", "stations", "shafts", "crossings", "vpis", "speed", "profile")
ORDER += ("constraints", "restricted", "study")
HIDDEN = ("speed", "study", "ground")

Rule = tuple[str, str, QgsSymbol]  # the legend's text, the filter and the symbol


def apply_style(layer: QgsVectorLayer, name: str) -> None:
    _show_words(layer)
    if name in _STYLES and layer.isSpatial():
        _STYLES[name](layer)
    layer.triggerRepaint()


def marker(shape: str, size: float, fill: str, outline: str, width: float = 0.3) -> QgsSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": shape,
            "size": str(size),
            "color": fill,
            "outline_color": outline,
            "outline_width": str(width),
        }
    )


def line(colour: str, width: float, style: str = "solid") -> QgsSymbol:
    return QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width), "line_style": style, "capstyle": "flat"}
    )


def area(colour: str, opacity: float = 0.5, width: float = 0.5) -> QgsSymbol:
    fill = QColor(colour)
    fill.setAlphaF(opacity)
    return QgsFillSymbol.createSimple(
        {
            "color": fill.name(QColor.NameFormat.HexArgb),
            "outline_color": colour,
            "outline_width": str(width),
        }
    )


def set_symbol(layer: QgsVectorLayer, symbol: QgsSymbol) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def _set_rules(layer: QgsVectorLayer, rules: Iterable[Rule]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for text, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=condition, label=text))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _set_labels(
    layer: QgsVectorLayer,
    expression: str,
    colour: str,
    size: float = 8,
    priority: int = 5,
    largest_scale: float = 0,
    along_lines: bool = True,
) -> None:
    """`largest_scale` is the denominator beyond which the labels are left out."""
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text = QgsTextFormat()
    text.setSize(size)
    text.setColor(QColor(colour))
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.setFormat(text)
    settings.fieldName, settings.isExpression = expression, True
    settings.priority = priority
    settings.dist = 2.0
    settings.scaleVisibility, settings.minimumScale = bool(largest_scale), largest_scale
    if not along_lines:  # beside the middle, however short the line is
        settings.geometryGenerator, settings.geometryGeneratorEnabled = "centroid($geometry)", True
        settings.geometryGeneratorType, settings.dist = QgsWkbTypes.GeometryType.PointGeometry, 3.0
    elif layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        settings.placement, settings.dist = QgsPalLayerSettings.Placement.Line, 1.2
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _field(layer: QgsVectorLayer, name: str) -> str:
    """A reference to the field, whose name a shapefile cuts to ten letters."""
    return f'"{name if layer.fields().lookupField(name) >= 0 else name[:10]}"'


def _level(field: str) -> str:
    return f"format_number({field}, 2) || ' m'"


def _profile(layer: QgsVectorLayer) -> None:
    """By method. The papers' model has only kinds of structure."""
    index = layer.fields().lookupField("method")
    used = {value for value in layer.uniqueValues(index) if isinstance(value, str) and value}
    kinds: list[tuple[str, Method | Structure, str]] = [
        ("method", method, palette.METHOD[method]) for method in Method if method in used
    ] or [("structure", kind, palette.STRUCTURE[kind]) for kind in Structure]
    _set_rules(
        layer,
        (
            (kind.label.capitalize(), f"{field} = '{kind}'", line(colour, 1.2))
            for field, kind, colour in kinds
        ),
    )
    gradient = f"round({_field(layer, 'gradient_permille')}, 1) || '‰'"
    _set_labels(layer, gradient, palette.INK, 7, priority=3, largest_scale=15_000)


def _vpis(layer: QgsVectorLayer) -> None:
    set_symbol(layer, marker("circle", 1.4, "white", palette.INK, 0.2))
    _set_labels(layer, _level("elevation"), palette.MUTED, 7, priority=2, largest_scale=6_000)


def _stations(layer: QgsVectorLayer) -> None:
    set_symbol(layer, marker("circle", 3.6, "white", palette.STATION, 0.7))
    _set_labels(layer, f"concat(name, '\\n', {_level('elevation')})", palette.INK, 9, priority=10)


def _shafts(layer: QgsVectorLayer) -> None:
    set_symbol(layer, marker("square", 2.6, palette.SHAFT, "white"))
    _set_labels(layer, f"concat(name, '\\n', {_level('elevation')})", palette.SHAFT, priority=8)


def _crossings(layer: QgsVectorLayer) -> None:
    signs = [
        (kind.label.capitalize(), f"kind = '{kind}'", marker("diamond", 2.4, colour, "white"))
        for kind in CrossingKind
        if (colour := palette.CROSSING[kind])
    ]
    rings = [
        (d.label.capitalize(), f"decision = '{d}'", marker("circle", 4, "transparent", d.colour))
        for d in (Decision.REMOVED, Decision.CONFLICT)
    ]
    _set_rules(layer, [*signs, *rings])
    _set_labels(layer, "name", palette.MUTED, 7, priority=4, largest_scale=15_000)


def _zone_symbol(colour: str) -> QgsSymbol:
    """From afar a zone is narrower than the line above it, so its outline swells."""
    symbol = area(colour)
    symbol.symbolLayer(0).setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    width = QgsProperty.fromExpression("scale_linear(coalesce(@map_scale, 0), 3000, 15000, 0.5, 3)")
    symbol.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeWidth, width)
    return symbol


def _zones(layer: QgsVectorLayer) -> None:
    if layer.fields().lookupField("spare") < 0:
        set_symbol(layer, _zone_symbol(palette.HAZARDOUS_STRATUM))
        _set_labels(layer, "name", palette.INK, 7, largest_scale=15_000)
        return
    if layer.fields().lookupField(_field(layer, "annual_saving").strip('"')) >= 0:
        _by_saving(layer, _zone_symbol(palette.COSTLY), area(palette.ZONE_CLEAR, 0.3, 0.2))
        return
    decision = "decision"
    if layer.fields().lookupField(decision) < 0:  # a result of format 1
        price = _field(layer, "price_per_m")
        close = f"if({price} IS NULL, '{Decision.CONFLICT}', '{Decision.PAID}')"
        apart = f"if(spare < {TIGHT_SPARE}, '{Decision.TIGHT}', '{Decision.CLEAR}')"
        decision = f"if(spare < {BROKEN_SPARE}, {close}, {apart})"
    _set_rules(
        layer,
        (
            (text, f"{decision} = '{d}'", _zone_symbol(d.colour))
            for d, text in zone_legend().items()
        ),
    )
    tightest_on_top = QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause("spare", False)])
    layer.renderer().setOrderBy(tightest_on_top)
    layer.renderer().setOrderByEnabled(True)
    words = tr("{name}: {spare} m to spare").format(name="%1", spare="%2")
    text = f"replace({QgsExpression.quotedString(words)}, '%2', format_number(spare, 2))"
    text = f"replace({text}, '%1', coalesce(name, ''))"
    text = f"if({decision} = '{Decision.DIVERTED}', name, {text})"
    _set_labels(layer, text, palette.INK, 7, largest_scale=15_000)


def _by_saving(
    layer: QgsVectorLayer, costly: QgsSymbol, free: QgsSymbol, only: str = "true"
) -> None:
    """What costs money stands out, and the dearest lies on top."""
    saving = _field(layer, "annual_saving")
    rules = [
        (tr("Costs money"), f"{only} AND {saving} > 0", costly),
        (tr("Costs nothing"), f"{only} AND {saving} = 0", free),
    ]
    _set_rules(layer, rules)
    layer.renderer().setOrderBy(
        QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(saving)])
    )
    layer.renderer().setOrderByEnabled(True)


def _constraints(layer: QgsVectorLayer) -> None:
    """A limit holds all along the line, so it is left to the table."""
    _by_saving(layer, line(palette.COSTLY, 3.4), line(palette.ZONE_CLEAR, 2.4), "kind <> 'limit'")
    saving = _field(layer, "annual_saving")
    text = f"concat(name, ': ', format_number({saving}, 0))"
    text = f"if({saving} > 0 AND kind <> 'limit', {text}, NULL)"
    _set_labels(layer, text, palette.COSTLY, priority=9, along_lines=False)


def _checks(layer: QgsVectorLayer) -> None:
    signs = {
        Severity.INFO: (tr("Note"), "diamond", 2.4),
        Severity.WARNING: (tr("Warning"), "equilateral_triangle", 3.8),
        Severity.VIOLATION: (tr("Broken rule"), "cross_fill", 5),
    }
    _set_rules(
        layer,
        (
            (text, f"severity = '{level}'", marker(shape, size, palette.SEVERITY[level], "white"))
            for level, (text, shape, size) in signs.items()
        ),
    )
    text = f"if(severity = '{Severity.VIOLATION}', wordwrap(message, 36), NULL)"
    _set_labels(layer, text, palette.SEVERITY[Severity.VIOLATION], priority=9)


def _speed(layer: QgsVectorLayer) -> None:
    colours = (palette.SERVICES[1], palette.SERVICES[0], palette.SERVICES[2], palette.MUTED)
    _set_rules(
        layer,
        (
            (tr(phase).capitalize(), f"phase = '{phase}'", marker("circle", 1.2, colour, colour, 0))
            for phase, colour in zip(PHASES, colours, strict=True)
        ),
    )


def _holes(layer: QgsVectorLayer) -> None:
    set_symbol(layer, marker("circle", 2, palette.STRATUM[0], palette.GROUND_LINE))


def _plain_line(layer: QgsVectorLayer) -> None:
    set_symbol(layer, line(palette.MUTED, 0.5))


def _ground(layer: QgsVectorLayer) -> None:
    is_line = layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
    colour = palette.GROUND_LINE
    set_symbol(layer, line(colour, 0.5) if is_line else marker("circle", 1, colour, colour, 0))


def _show_words(layer: QgsVectorLayer) -> None:
    """Fixed identifiers are shown in the user's language, and the study's JSON not at all."""
    for name, words in FIELD_WORDS.items():
        if (index := layer.fields().lookupField(name)) >= 0:
            # QGIS puts brackets around a value that the map lacks.
            own = {value for value in layer.uniqueValues(index) if isinstance(value, str)}
            keys = (*words, *sorted(own.difference(words)))
            choices = [{field_word(name, key): key} for key in keys]
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("ValueMap", {"map": choices}))
    if (index := layer.fields().lookupField("study")) >= 0:
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("Hidden", {}))
        table = layer.attributeTableConfig()
        table.update(layer.fields())
        table.setColumnHidden(index, True)
        layer.setAttributeTableConfig(table)


_STYLES: dict[str, Callable[[QgsVectorLayer], None]] = {
    "profile": _profile,
    "vpis": _vpis,
    "stations": _stations,
    "shafts": _shafts,
    "restricted": _zones,
    "crossings": _crossings,
    "constraints": _constraints,
    "checks": _checks,
    "speed": _speed,
    "study": _plain_line,
    "alignment": _plain_line,
    "ground": _ground,
    "ground_line": _ground,
    "boreholes": _holes,
}
