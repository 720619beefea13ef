"""The file or database table that a layer comes from."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsProviderRegistry


@dataclass(frozen=True)
class Origin:
    """`table` names a layer or sheet inside the file, where the source names one.

    For a database on a server, `path` is the database's name and `table` has the schema too.
    """

    path: Path
    table: str | None = None


def origin_of(layer: QgsMapLayer) -> Origin | None:
    return origin_of_source(layer.source(), layer.providerType())


def origin_of_source(source: str, provider: str = "ogr") -> Origin | None:
    parts = QgsProviderRegistry.instance().decodeUri(provider, source)
    if not parts.get("path"):
        uri = QgsDataSourceUri(source)
        schema = uri.schema() or "public"
        return Origin(Path(uri.database()), f"{schema}.{uri.table()}") if uri.table() else None
    return Origin(Path(parts["path"]), parts.get("layerName") or None)
