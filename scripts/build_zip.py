"""Build the plugin ZIP that QGIS installs: python3 scripts/build_zip.py [folder]"""

import argparse
import configparser
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = "metro_profile"
FILES = ("metadata.txt", "LICENSE", "README.md")
FOLDERS = (
    "docs",
    "examples",
    "formats",
    "i18n",
    "jobs",
    "optimizer",
    "plugin",
    "processing_algorithms",
    "results",
    "survey",
)
LEFTOVERS = (".pyc", ".aux.xml", "-wal", "-shm", "~")
# A fixed date makes the same files give the same ZIP.
DATE = (2020, 1, 1, 0, 0, 0)


def shipped_files() -> Iterator[Path]:
    yield from (ROOT / name for name in FILES if (ROOT / name).exists())
    yield from (path for path in ROOT.glob("*.py") if path.name != "__main__.py")
    for folder in FOLDERS:
        for path in (ROOT / folder).rglob("*"):
            hidden = any(part.startswith(".") for part in path.relative_to(ROOT).parts)
            if path.is_file() and not hidden and not path.name.endswith(LEFTOVERS):
                yield path


def build(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    target = folder / f"{PLUGIN}-{metadata['general']['version']}.zip"
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(shipped_files()):
            entry = zipfile.ZipInfo(f"{PLUGIN}/{path.relative_to(ROOT).as_posix()}", DATE)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist")
    print(build(parser.parse_args().folder))
