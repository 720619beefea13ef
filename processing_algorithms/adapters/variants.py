"""Qt's field types and null values, which differ between QGIS 3 and 4."""

from typing import Any

from qgis.core import Qgis, QgsField
from qgis.PyQt import QtCore

_PLAIN = (str, int, float, bool, type(None))
_FIRST_WITH_META_TYPES = 33800


def make_field(name: str, kind: type) -> QgsField:
    if Qgis.QGIS_VERSION_INT >= _FIRST_WITH_META_TYPES:
        types, text = QtCore.QMetaType.Type, "QString"
    else:
        types, text = QtCore.QVariant.Type, "String"
    return QgsField(name, getattr(types, {str: text, int: "LongLong", float: "Double"}[kind]))


def plain(value: Any) -> Any:
    """The value without Qt's wrapping: None for null, ISO text for dates and times."""
    if type(value) in _PLAIN:
        return value
    if isinstance(value, QtCore.QVariant):
        return None if value.isNull() else value.value()
    if isinstance(value, QtCore.QDate | QtCore.QTime | QtCore.QDateTime):
        return None if value.isNull() else value.toString(QtCore.Qt.DateFormat.ISODate)
    if isinstance(value, QtCore.QByteArray):
        return bytes(value)
    return value
