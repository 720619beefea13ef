"""The Python packages that not every installation of QGIS has."""

from importlib.util import find_spec

from ..errors import MissingExtraError
from ..i18n import tr

_PACKAGES = ("numpy", "scipy", "shapely", "matplotlib")


def check_requirements() -> None:
    if missing := [name for name in _PACKAGES if find_spec(name) is None]:
        message = tr(
            "Metro Profile needs these Python packages: {packages}. Install them for QGIS's Python "
            "(on Debian and Ubuntu: sudo apt install {debian}), then restart QGIS."
        )
        debian = " ".join(f"python3-{name}" for name in missing)
        raise MissingExtraError(message.format(packages=", ".join(missing), debian=debian))
