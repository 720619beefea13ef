"""What a study was made from, so that it can be made again from the same files."""

from __future__ import annotations

import hashlib
import os
import sqlite3
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

_HASHED_WHOLE = 32_000_000  # bytes; a larger file is known by its size and time


@dataclass(frozen=True)
class Source:
    """One input. It has no `path` if it was no file, such as a temporary layer."""

    parameter: str
    name: str
    path: str = ""
    part: str = ""  # its layer or sheet
    subset: str = ""
    crs: str = ""  # one that the user assigned
    provider: str = ""  # QGIS's, with `uri`, for what a path does not describe
    uri: str = ""
    layer_id: str = ""
    is_selection: bool = False
    from_study: str = ""  # the path, relative to the folder of the study
    from_project: str = ""
    stamp: str = ""

    @property
    def text(self) -> str:
        """As both doors take a layer of a file."""
        part = f"|layername={self.part}" if self.part else ""
        return self.path + part + (f"|subset={self.subset}" if self.subset else "")

    def stamped(self) -> Source:
        return replace(self, stamp=_stamp(Path(self.path), self.part) if self.path else "")

    @property
    def has_changed(self) -> bool:
        """A file that is gone has changed too."""
        return self.stamped().stamp != self.stamp


@dataclass(frozen=True)
class Recipe:
    """`options` has the values of the parameters that are not layers or files."""

    algorithm: str
    sources: tuple[Source, ...] = ()
    options: dict = field(default_factory=dict)

    def anchored(self, study_folder: Path | None, project_folder: Path | None = None) -> Recipe:
        """With paths relative to where the study and its project are about to be saved."""
        sources = (
            replace(
                source,
                from_study=_relative(source.path, study_folder),
                from_project=_relative(source.path, project_folder) or source.from_project,
            )
            for source in self.sources
        )
        return replace(self, sources=tuple(sources))

    def located(self, study_folder: Path | None, project_folder: Path | None = None) -> Recipe:
        """With each file where it is now. A copied folder uses its own copies."""

        def found(source: Source) -> Source:
            anchors = ((study_folder, source.from_study), (project_folder, source.from_project))
            paths = (os.path.normpath(folder / own) for folder, own in anchors if folder and own)
            return replace(source, path=next(filter(os.path.exists, paths), source.path))

        return replace(self, sources=tuple(map(found, self.sources)))

    def changed(self) -> list[Source]:
        return [source for source in self.sources if source.has_changed]


def _relative(path: str, folder: Path | None) -> str:
    if path and folder:
        with suppress(ValueError):  # on another drive
            return Path(os.path.relpath(path, folder)).as_posix()
    return ""


def _stamp(path: Path, part: str) -> str:
    """It depends on the content alone, so copying a file does not change it."""
    digest = hashlib.sha256()
    try:
        if path.suffix.lower() == ".gpkg":
            digest.update(_package_content(path, part))
        else:
            for file in _files(path):
                status = file.stat()
                whole = status.st_size <= _HASHED_WHOLE
                digest.update(
                    file.read_bytes() if whole else f"{status.st_size} {status.st_mtime}".encode()
                )
    except (OSError, sqlite3.Error):
        return ""
    return digest.hexdigest()[:16]


def _files(path: Path) -> list[Path]:
    if path.is_dir():
        return sorted(own for own in path.iterdir() if own.is_file() and own.suffix != ".lock")
    sidecars = (path.with_suffix(ending) for ending in (".dbf", ".prj", ".cpg"))
    return [path, *(own for own in sidecars if path.suffix.lower() == ".shp" and own.exists())]


def _package_content(path: Path, table: str) -> bytes:
    """A GeoPackage's bytes change when it is merely opened, or when another layer is written."""
    with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as database:
        listed = database.execute("SELECT table_name, last_change FROM gpkg_contents").fetchall()
    own = [row for row in listed if row[0].lower() == table.lower()] or listed
    return repr(sorted(own)).encode()
