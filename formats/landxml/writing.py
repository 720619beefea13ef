"""LandXML 1.2: the alignment with its design and ground profiles."""

import cmath
import math
from datetime import datetime

from ... import __version__
from ...optimizer.fitting import NEGLIGIBLE
from ...optimizer.profile import Profile
from ...optimizer.stationing import station_back
from ...xml_tree import Element, document_bytes
from ..cad.exported_line import ExportedLine, one_line
from ..cad.plan import Segment
from ..cad.vertical import without_overlaps
from .document import FOOT, US_FOOT

NAMESPACE = "http://www.landxml.org/schema/LandXML-1.2"
_FEET = {"foot": FOOT, "USSurveyFoot": US_FOOT}


def landxml_bytes(line: ExportedLine) -> bytes:
    """A grid in feet gives a file in those feet, stations and levels too; any other, metres."""
    return _Writer(line.along_plan()).document()


class _Writer:
    def __init__(self, line: ExportedLine) -> None:
        self.line = line
        self.name = one_line(line.name)
        feet = [name for name, size in _FEET.items() if math.isclose(size, line.unit, rel_tol=1e-8)]
        self.foot = feet[0] if feet else None
        self.unit = _FEET[self.foot] if self.foot else 1.0

    def document(self) -> bytes:
        now = datetime.now()
        stamp = {"date": f"{now:%Y-%m-%d}", "time": f"{now:%H:%M:%S}"}
        root = Element("LandXML", {"xmlns": NAMESPACE, "version": "1.2", **stamp})
        self.units(root.add("Units"))
        if grid := self.line.grid:
            known = {"epsgCode": str(grid.epsg)} if grid.epsg else {"ogcWktCode": grid.wkt}
            root.add("CoordinateSystem", **known, desc=one_line(grid.title))
        root.add("Application", name="Metro Profile", version=__version__)
        self.alignment(root.add("Alignments"))
        return document_bytes(root)

    def units(self, parent: Element) -> None:
        parent.add(
            "Imperial" if self.foot else "Metric",
            linearUnit=self.foot or "meter",
            elevationUnit="feet" if self.foot else "meter",
            areaUnit="squareFoot" if self.foot else "squareMeter",
            volumeUnit="cubicYard" if self.foot else "cubicMeter",
            temperatureUnit="fahrenheit" if self.foot else "celsius",
            pressureUnit="inchHG" if self.foot else "HPA",
            angularUnit="decimal degrees",
            directionUnit="decimal degrees",
        )

    def alignment(self, parent: Element) -> None:
        line, plan = self.line, self.line.plan
        element = parent.add(
            "Alignment",
            name=self.name,
            length=self.number(plan.end - plan.start),
            staStart=self.number(plan.start),
        )
        geometry = element.add("CoordGeom")
        for segment in plan.segments:
            self.segment(geometry, segment)
        for index, equation in enumerate(plan.equations):
            element.add(
                "StaEquation",
                staInternal=self.number(equation.chainage),
                staBack=self.number(station_back(index, plan.equations)),
                staAhead=self.number(equation.ahead),
                staIncrement="increasing" if equation.increasing else "decreasing",
            )
        profiles = element.add("Profile", name=self.name)
        if line.ground:
            surface = profiles.add("ProfSurf", name="Ground", state="existing")
            pairs = zip(line.ground.chainage.tolist(), line.ground.level.tolist(), strict=True)
            surface.add("PntList2D", " ".join(self.pair(*p, 4) for p in pairs))
        design = profiles.add("ProfAlign", name="Top of rail", state="proposed")
        self.profile(design, without_overlaps(line.profile))
        for station in line.stations:
            feature = element.add("Feature", code="MetroStation")
            feature.add("Property", label="name", value=one_line(station.name))
            feature.add("Property", label="station", value=self.number(station.chainage))

    def segment(self, parent: Element, segment: Segment) -> None:
        ahead = cmath.rect(1, segment.heading)
        rotation = "ccw" if segment.turn > 0 else "cw"
        points = {"Start": segment.start}
        if segment.kind == "line":
            element = parent.add("Line")
        elif segment.kind == "arc":
            radius = self.radius(segment.start_curvature)
            element = parent.add("Curve", rot=rotation, crvType="arc", radius=radius)
            points["Center"] = segment.start + 1j * ahead / segment.start_curvature
        else:
            element = parent.add(
                "Spiral",
                rot=rotation,
                spiType=segment.law,
                radiusStart=self.radius(segment.start_curvature),
                radiusEnd=self.radius(segment.end_curvature),
            )
            chord = (segment.end - segment.start) / ahead
            points["PI"] = segment.start + ahead * (
                chord.real - chord.imag / math.tan(segment.turn)
            )
        element.attributes["length"] = self.number(segment.length)
        for tag, point in {**points, "End": segment.end}.items():
            element.add(tag, self.pair(point.imag, point.real))

    def profile(self, parent: Element, profile: Profile) -> None:
        for chainage, elevation, tangent in zip(
            profile.chainage, profile.elevation, profile.tangent, strict=True
        ):
            place = self.pair(chainage, elevation)
            if tangent > NEGLIGIBLE:
                parent.add("ParaCurve", place, length=self.number(2 * tangent))
            else:
                parent.add("PVI", place)

    def radius(self, curvature: float) -> str:
        return self.number(1 / abs(curvature)) if curvature else "INF"

    def pair(self, first: float, second: float, decimals: int = 9) -> str:
        return f"{self.number(first, decimals)} {self.number(second, decimals)}"

    def number(self, metres: float, decimals: int = 9) -> str:
        return f"{metres / self.unit:.{decimals}f}".rstrip("0").rstrip(".")
