"""Load the checkout as the package `metro_profile`, whatever its folder is called."""

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

spec = importlib.util.spec_from_file_location("metro_profile", ROOT / "__init__.py")
sys.modules["metro_profile"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["metro_profile"])


def pytest_collection_modifyitems(items):
    """QGIS changes GDAL's settings for the whole process, so the tests that start it run last."""
    items.sort(key=lambda item: "in_qgis" in item.path.relative_to(ROOT).parts)
