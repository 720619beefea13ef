"""Libraries that only one format needs."""

import importlib
from dataclasses import dataclass

from ..errors import MissingExtraError
from ..i18n import tr


@dataclass(frozen=True)
class Extra:
    format: str
    module: str  # one that only a new enough version has
    requirement: str

    def require(self) -> None:
        try:
            importlib.import_module(self.module)
        except (ImportError, OSError) as error:
            message = tr(
                "{format} export needs the Python library {library}, which cannot be loaded "
                "({reason}). The other formats work without it.\n"
                'For the command, run: python -m pip install "{requirement}"\n'
                "For QGIS, run the same with QGIS's own Python and restart QGIS: on Windows in "
                "the OSGeo4W Shell; on macOS with the python3 inside the QGIS application; on "
                "Linux as python3, adding --user --break-system-packages."
            )
            raise MissingExtraError(
                message.format(
                    format=self.format,
                    library=self.module.partition(".")[0],
                    reason=error,
                    requirement=self.requirement,
                )
            ) from error


IFC = Extra(
    "IFC", "ifcopenshell.api.alignment.update_key_point_referents", "ifcopenshell>=0.9,<0.10"
)
DXF = Extra("DXF", "ezdxf.enums", "ezdxf>=1.4,<2")
XLSX = Extra("XLSX", "xlsxwriter", "xlsxwriter>=3.1,<4")
