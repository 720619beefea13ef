"""The longitudinal section as a DXF drawing, with data bands beneath it.

In model space x is the chainage in metres and y is the level times the exaggeration, so both can
be read off the drawing. Lettering is 2.5 mm high when plotted at 1:2000 along the line.
"""

import math
from collections.abc import Iterable

import numpy as np

from ...i18n import tr
from ...progress import SILENT, Progress
from ...units import PERMILLE, Floats
from ..cad.exported_line import ExportedLine
from ..cad.stationing import station_back, station_text
from .sheet import Sheet

LETTER = 5.0
_CHARACTER = 0.75 * LETTER  # the width of a digit
_PITCH = 1.6 * LETTER  # from one line of text to the next
_HEADINGS = 30 * LETTER  # the width of the bands' headings
_MARGIN = 2 * LETTER  # between the ends of the line and the frame
# Chords of vertical curves keep this close to them, in true metres.
_CHORD_OFFSET = 0.0005
_MAX_GRID_LINES = 40


def dxf_bytes(
    line: ExportedLine, interval: float, exaggeration: float, progress: Progress = SILENT
) -> bytes:
    return _Section(line, interval, exaggeration, progress).draw()


class _Section:
    def __init__(
        self, line: ExportedLine, interval: float, exaggeration: float, progress: Progress
    ) -> None:
        self.line, self.profile = line, line.profile
        self.exaggeration, self.progress = exaggeration, progress
        self.sheet = Sheet()
        self.left, self.right = line.start - _MARGIN, line.end + _MARGIN
        self.columns = self._columns(interval)
        levels = np.concatenate([self.profile.elevation, line.ground.level if line.ground else []])
        wanted = max(3 * LETTER / exaggeration, np.ptp(levels) / _MAX_GRID_LINES)
        step = min(
            s for f in (1, 2, 5, 10) if (s := f * 10 ** math.floor(math.log10(wanted))) >= wanted
        )
        steps = range(math.ceil(levels.min() / step) - 1, math.floor(levels.max() / step) + 2)
        self.grid_levels = [index * step for index in steps]
        self.grid_bottom = self.grid_levels[0] * exaggeration
        self.datum = self.grid_bottom - 13 * LETTER  # with room for the notes on the VPIs
        self.top = self.grid_levels[-1] * exaggeration
        self.bottom = self.datum  # falls as bands are added

    def _columns(self, interval: float) -> Floats:
        """Round stations, as many as can be read, and the ends and equations."""
        line = self.line
        fixed = np.array([line.start, *(e.chainage for e in line.plan.equations), line.end])
        regular = line.round_stations(interval * math.ceil(_PITCH / interval))
        clear = np.abs(regular[:, None] - fixed).min(axis=1) >= _PITCH
        return np.union1d(regular[clear], fixed)

    def draw(self) -> bytes:
        self.grid()
        self.levels()
        self.vpis()
        self.stations()
        self.bands()
        title_level = self.top + 9 * LETTER
        title = tr("{name}: longitudinal section").format(name=self.line.name)
        note = tr("Chainages and levels in metres. Heights are exaggerated {times:g} times.")
        for text, y, height in (
            (title, title_level + 3 * LETTER, 2 * LETTER),
            (note.format(times=self.exaggeration), title_level, LETTER),
        ):
            self.sheet.text("TITLE", text, (self.left - _HEADINGS, y), height, "LEFT")
        return self.sheet.finish(
            (self.left - _HEADINGS, self.bottom), (self.right, title_level + 6 * LETTER)
        )

    def grid(self) -> None:
        for level in self.grid_levels:
            y = level * self.exaggeration
            self.sheet.line("GRID", [(self.left, y), (self.right, y)])
            at = (self.left - LETTER, y + LETTER / 4)
            self.sheet.text("BAND-FRAME", f"{level:g}", at, LETTER, "RIGHT")
        for x in self.columns:
            self.sheet.line("GRID", [(x, self.grid_bottom), (x, self.top)])
        self.sheet.line("BAND-FRAME", [(self.left, self.datum), (self.left, self.top)])

    def levels(self) -> None:
        profile = self.profile
        if ground := self.line.ground:
            self.polyline("GROUND", ground.chainage, ground.level)
        self.polyline("TANGENTS", profile.chainage, profile.elevation)
        samples = [profile.breakpoints]
        for at, tangent, radius in zip(
            profile.chainage, profile.tangent, profile.radius, strict=True
        ):
            if tangent:
                chords = math.ceil(tangent / math.sqrt(8 * radius * _CHORD_OFFSET))
                samples.append(np.linspace(at - tangent, at + tangent, 2 * chords + 1))
        chainage = np.unique(
            np.clip(np.concatenate(samples).round(6), self.line.start, self.line.end)
        )
        self.polyline("RAIL", chainage, profile.level(chainage))

    def polyline(self, layer: str, chainage: Floats, level: Floats) -> None:
        self.sheet.line(layer, zip(chainage, level * self.exaggeration, strict=True))

    def vpis(self) -> None:
        profile, free = self.profile, -math.inf
        for index in range(1, profile.chainage.size - 1):
            x, level = profile.chainage[index], profile.elevation[index]
            notes = [self.line.station_text(x), f"Z={level:.3f}"]
            if tangent := profile.tangent[index]:
                notes += [f"R={profile.radius[index]:.0f}", f"T={tangent:.3f}"]
            self.sheet.circle("VPIS", (x, level * self.exaggeration), LETTER / 4)
            # Where VPIs crowd, their notes move along, each on a slanting leader.
            first = max(x - (len(notes) - 1) * _PITCH / 2, free)
            free = first + (len(notes) + 0.5) * _PITCH
            middle = first + (len(notes) - 1) * _PITCH / 2
            leader = [(x, level * self.exaggeration), (x, self.datum + 12 * LETTER)]
            self.sheet.line("VPIS", [*leader, (middle, self.datum + 10 * LETTER)])
            for place, note in enumerate(notes):
                at = (first + place * _PITCH, self.datum + 9.5 * LETTER)
                self.sheet.text("VPIS", note, at, LETTER, "MIDDLE_RIGHT", upright=True)

    def stations(self) -> None:
        for station in self.line.stations:
            x, level = station.chainage, float(self.profile.level(station.chainage))
            self.sheet.line("STATIONS", [(x, level * self.exaggeration), (x, self.top + LETTER)])
            note = f"{self.line.station_text(x)}   Z={level:.3f}"
            self.sheet.text("STATIONS", note, (x, self.top + 2 * LETTER), LETTER)
            self.sheet.text("STATIONS", station.name, (x, self.top + 4.5 * LETTER), 1.5 * LETTER)
            if station.platform_length:
                half = station.platform_length / 2
                ends = np.clip([x - half, x + half], self.line.start, self.line.end)
                rail = self.profile.level(ends) * self.exaggeration
                corners = [(ends[0], rail[0]), (ends[0], rail[0] + 2 * LETTER)]
                corners += [(ends[1], rail[1] + 2 * LETTER), (ends[1], rail[1])]
                self.sheet.line("STATIONS", corners)

    def bands(self) -> None:
        line, rail = self.line, self.profile.level(self.columns)
        self.gradient_band()
        self.figures("BAND-RAIL", tr("Rail level"), (f"{z:.3f}" for z in rail), 8)
        if line.ground:
            ground = line.ground.at(self.columns)
            self.figures("BAND-GROUND", tr("Ground level"), (f"{z:.2f}" for z in ground), 7)
            depths = (f"{depth:z.2f}" for depth in ground - rail)
            self.figures("BAND-DEPTH", tr("Depth of rail"), depths, 7)
        self.figures("BAND-CHAINAGE", tr("Chainage"), map(line.station_text, self.columns), 10)
        if line.curves or line.plan.is_curved:
            self.curve_band()
        for index, equation in enumerate(line.plan.equations):
            back = station_text(station_back(index, line.plan.equations))
            note = tr("Station equation: {back} back = {ahead} ahead")
            note = note.format(back=back, ahead=station_text(equation.ahead))
            at = (equation.chainage, self.bottom - _PITCH * (1 + index % 2))
            self.sheet.text("BAND-CHAINAGE", note, at, LETTER)

    def band(self, heading: str, height: float) -> tuple[float, float]:
        """Add an empty band, and give its bottom and top."""
        top, bottom, outer = self.bottom, self.bottom - height, self.left - _HEADINGS
        self.bottom = bottom
        frame = [(outer, top), (self.right, top), (self.right, bottom), (outer, bottom)]
        self.sheet.line("BAND-FRAME", [*frame, frame[0]])
        self.sheet.line("BAND-FRAME", [(self.left, top), (self.left, bottom)])
        at = (outer + LETTER, top - height / 2)
        self.sheet.text("BAND-FRAME", heading, at, LETTER, "MIDDLE_LEFT")
        return bottom, top

    def figures(self, layer: str, heading: str, texts: Iterable[str], characters: int) -> None:
        bottom, top = self.band(heading, characters * _CHARACTER + 2 * LETTER)
        for x, text in zip(self.columns, texts, strict=True):
            self.progress.check()
            self.sheet.text(layer, text, (x, (bottom + top) / 2), LETTER, upright=True)

    def gradient_band(self) -> None:
        bottom, top = self.band(tr("Gradient (‰) / length (m)"), 8 * LETTER)
        profile, layer, middle = self.profile, "BAND-GRADIENT", (bottom + top) / 2
        for x in profile.chainage:
            self.sheet.line(layer, [(x, bottom), (x, top)])
        slopes = zip(profile.chainage[:-1], profile.chainage[1:], profile.gradient, strict=True)
        for start, end, gradient in slopes:
            permille = round(gradient / PERMILLE, 3)
            texts, centre = (f"{permille:zg}", f"{round(end - start, 3):.10g}"), (start + end) / 2
            if end - start < (max(map(len, texts)) + 1) * _CHARACTER:
                height = min(0.6 * LETTER, 0.6 * (end - start))
                self.sheet.text(layer, " / ".join(texts), (centre, middle), height, upright=True)
                continue
            rise = np.sign(permille) * 2 * LETTER
            self.sheet.line(layer, [(start, middle - rise), (end, middle + rise)])
            self.sheet.text(layer, texts[0], (centre, top - 1.5 * LETTER), LETTER)
            self.sheet.text(layer, texts[1], (centre, bottom + 1.5 * LETTER), LETTER)

    def curve_band(self) -> None:
        """The customary diagram: a step for each arc, a ramp for each clothoid."""
        bottom, top = self.band(tr("Horizontal curves"), 8 * LETTER)
        line, layer, middle = self.line, "BAND-CURVES", (bottom + top) / 2
        if line.plan.is_curved:
            joints = np.interp(line.plan.joints, line.plan_chainage, line.chainage)
            stretches = [
                (start, end, segment.start_curvature, segment.end_curvature)
                for start, end, segment in zip(
                    joints[:-1], joints[1:], line.plan.segments, strict=True
                )
            ]
        else:
            stretches = []
            for curve in line.curves:
                ends = np.clip([curve.start, curve.end], line.start, line.end)
                at = line.to_plan(np.linspace(ends[0], ends[1], 50))
                headings = np.unwrap(line.plan.locate(at)[1])
                curvature = math.copysign(1 / curve.radius, headings[-1] - headings[0])
                stretches.append((ends[0], ends[1], curvature, curvature))
        points = [(line.start, middle)]
        for start, end, first, last in stretches:
            if start > points[-1][0]:
                points += [(points[-1][0], middle), (start, middle)]
            # To the right is up.
            for x, curvature in ((start, first), (end, last)):
                points.append((x, middle - 2 * LETTER * np.sign(curvature)))
            if first and first == last:
                text = f"R={1 / abs(first):.0f}"
                height = min(LETTER, LETTER * (end - start) / (len(text) * _CHARACTER))
                at_text = ((start + end) / 2, middle - 0.8 * LETTER * np.sign(first))
                self.sheet.text(layer, text, at_text, max(height, LETTER / 10))
        self.sheet.line(layer, [*points, (points[-1][0], middle), (line.end, middle)])
