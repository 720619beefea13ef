"""What the project's file keeps besides its layers: temporary results, and each set-up."""

import base64
import json
import os
import zlib
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsGeometry, QgsMapLayer, QgsProject, QgsVectorLayer

from ..errors import InputError
from ..processing_algorithms.adapters.variants import plain
from ..processing_algorithms.appearance.result_group import output_name
from ..results.study import study_from_json, study_to_json
from .state.setup import Setup

SCOPE = "metro_profile"
STUDY_FIELD = "study"
_ELEMENT = "metro-profile-features"


def project_folder(project: QgsProject) -> Path | None:
    return Path(project.absolutePath()) if project.absolutePath() else None


def is_temporary_result(layer: QgsMapLayer) -> bool:
    is_vector = isinstance(layer, QgsVectorLayer)
    return is_vector and layer.providerType() == "memory" and bool(output_name(layer))


def stored_setups(project: QgsProject) -> dict[str, Setup]:
    """Those that no study records yet, each by the key of the study that it began from."""
    stored = json.loads(project.readEntry(SCOPE, "setups", "{}")[0])
    return {key: Setup.of(values) for key, values in stored.items()}


def store_setup(project: QgsProject, key: str, setup: Setup | None) -> None:
    setups = {**stored_setups(project), key: setup}
    kept = {
        key: own.values
        for key, own in setups.items()
        if own is not None and (not key or project.mapLayer(key.rpartition(":")[0]))
    }
    project.writeEntry(SCOPE, "setups", json.dumps(kept))


class Keeper:
    """QGIS saves a temporary layer without its features. This adds those of every result."""

    def __init__(self, project: QgsProject) -> None:
        self._project = project
        self._links = (
            (project.writeMapLayer, self._write_layer),
            (project.readMapLayer, self._read_layer),
            (project.writeProject, self._note_folder),
            (project.readProject, self._follow_folder),
        )
        for signal, slot in self._links:
            signal.connect(slot)

    def close(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)

    def _write_layer(self, layer: QgsMapLayer, element: Any, document: Any) -> None:
        if not is_temporary_result(layer):
            return
        rows = [
            [bytes(f.geometry().asWkb()).hex(), *map(plain, f.attributes())]
            for f in layer.getFeatures()
        ]
        packed = zlib.compress(json.dumps(rows, default=str).encode())
        own = document.createElement(_ELEMENT)
        own.setAttribute("folder", self._project.absolutePath())
        own.appendChild(document.createTextNode(base64.b64encode(packed).decode()))
        element.appendChild(own)

    def _read_layer(self, layer: QgsMapLayer, element: Any) -> None:
        own = element.firstChildElement(_ELEMENT)
        if own.isNull() or layer.featureCount() > 0:
            return
        features = []
        for shape, *values in json.loads(zlib.decompress(base64.b64decode(own.text()))):
            feature, geometry = QgsFeature(layer.fields()), QgsGeometry()
            feature.setAttributes(values)
            if shape:
                geometry.fromWkb(bytes.fromhex(shape))
                feature.setGeometry(geometry)
            if output_name(layer) == "study":
                feature[STUDY_FIELD] = self._moved_study(feature[STUDY_FIELD], own)
            features.append(feature)
        layer.dataProvider().addFeatures(features)
        layer.updateExtents()

    def _moved_study(self, text: str, element: Any) -> str:
        old, new = element.attribute("folder"), project_folder(self._project)
        with suppress(InputError):  # The dock explains a damaged study.
            if old and new and Path(old) != new and (study := study_from_json(text)).recipe:
                recipe = study.recipe.anchored(None, Path(old)).located(None, new)
                return study_to_json(replace(study, recipe=recipe))
        return text

    def _note_folder(self) -> None:
        if stored_setups(self._project):
            self._project.writeEntry(SCOPE, "folder", self._project.absolutePath())

    def _follow_folder(self) -> None:
        """The files of a set-up move with its project."""
        old, new = self._project.readEntry(SCOPE, "folder")[0], self._project.absolutePath()

        def moved(source: str) -> str:
            path, bar, rest = source.partition("|")
            with suppress(ValueError):  # on another drive
                there = os.path.normpath(os.path.join(new, os.path.relpath(path, old)))
                if os.path.isabs(path) and os.path.exists(there):
                    return there + bar + rest
            return source

        if old and new and old != new:
            for key, setup in stored_setups(self._project).items():
                store_setup(self._project, key, setup.with_each_source(moved))
