"""From layers and a DEM to a site in chainage and level."""

from dataclasses import replace
from itertools import chain
from typing import Any

from ..errors import InputError
from ..geodata import Geodesy, Route
from ..i18n import tr
from ..optimizer.design import Design
from ..optimizer.site import Ground, HorizontalCurve, LandPrice, Site
from ..progress import SILENT, Progress
from .along import points, tables
from .along.crossings import read_crossings
from .context import Context
from .ground.terrain import Terrain
from .line.alignment import Alignment, read_alignment, route_vertices
from .line.curvature import estimate_curves
from .model import Inputs, Survey
from .notes import Notes
from .options import Options
from .plane.corridor import footprints
from .plane.crs_guess import Surroundings
from .plane.placing import Placer
from .reading.readings import Readings
from .underground.zones import read_underground

_BENT = 0.01  # radians


def survey(
    inputs: Inputs,
    options: Options,
    geodesy: Geodesy,
    design: Design | None = None,
    progress: Progress = SILENT,
) -> Survey:
    """Without a DEM or `ground`, the ground is level at 0.

    A `design` means that trains will run: two stations are then needed, land is priced, and
    curves are estimated unless they are given.
    """
    progress.report(0.0, tr("Surveying the line"))
    context, alignment = _context(inputs, options, geodesy, progress)
    line, frame, notes = context.line, context.placer.frame, context.notes
    inputs = _without_empty_layers(inputs, notes)
    stations = points.read_stations(context, inputs.stations) if inputs.stations is not None else ()
    if design is not None and inputs.stations is not None and len(stations) < 2:
        message = tr("{layer} needs two stations or more, and has {count}.")
        raise InputError(message.format(layer=inputs.stations.name, count=len(stations)))
    profile = None if inputs.profile is None else tables.read_vpis(context, inputs.profile)
    shafts = () if inputs.shafts is None else points.read_shafts(context, inputs.shafts)
    controls = () if inputs.controls is None else tables.read_controls(context, inputs.controls)
    limits = inputs.speed_limits
    speed_limits = () if limits is None else tables.read_speed_limits(context, limits)
    curves = _curves(context, inputs, alignment, design)
    land: tuple[LandPrice, ...] = ()
    if inputs.land is not None and design is not None:
        land = tables.read_land(context, inputs.land, design.costs.land_per_m2)
    crossings = read_crossings(context, inputs.every("crossings"), stations)
    progress.report(0.5)
    boreholes, zones = read_underground(context, inputs)
    readings = context.readings.finish()
    outlines = footprints(frame, line, zones, options.corridor)
    progress.report(1.0)

    chainage, xy = route_vertices(frame, line)
    foot = context.readings.chainages.typed_foot or alignment.stationing.foot
    site = Site(
        *(context.ground, stations, shafts, zones, land, curves, speed_limits, controls),
        *(boreholes, line.closed, notes.warnings, crossings),
        stationing=replace(alignment.stationing, foot=foot),
        given=tuple(name for name, own in inputs.by_name().items() if own),
    )
    route = Route(inputs.alignment.name, frame.crs, chainage, xy[:, 0], xy[:, 1], alignment.plan)
    messages = tuple(notes.messages)
    return Survey(route, site, outlines, profile, messages, frame.metres_per_unit, readings)


def _context(
    inputs: Inputs, options: Options, geodesy: Geodesy, progress: Progress
) -> tuple[Context, Alignment]:
    notes = Notes()
    given = inputs.by_name()
    known = tuple(dict.fromkeys(own.crs for own in chain(*given.values()) if own.crs))
    readings = Readings({n: own for n, own in given.items() if n != "dem"}, options.read_as, notes)
    records = readings.open(inputs.alignment, "alignment")
    breaks, stations = (
        None if layer is None else readings.open(layer, name)
        for name, layer in (
            ("chainage_breaks", inputs.chainage_breaks),
            ("stations", inputs.stations),
        )
    )
    around = Surroundings(geodesy, options.default_crs, known, inputs.dem)
    alignment = read_alignment(records, breaks, stations, around, options, progress)
    frame, line = alignment.frame, alignment.line
    text = tr("The line is {length:,.1f} m long, from chainage {start:,.1f} to {end:,.1f} m.")
    notes.tell(text, length=line.length, start=line.start, end=line.end)
    placer = Placer(frame, line, options.default_crs, known, notes, progress)
    dem, ground = None, Ground.flat(line.start, line.end)
    levels = None if inputs.ground is None else readings.open(inputs.ground, "ground")
    if given["dem"] or levels:
        dem = Terrain(given["dem"], levels, placer, options, progress.part(0.1, 0.4))
        ground = dem.ground
    return Context(line, placer, dem, ground, options, notes, progress, readings), alignment


def _without_empty_layers(inputs: Inputs, notes: Notes) -> Inputs:
    """Some formats keep no fields without a feature, and that is no reason to stop."""
    empty: dict[str, Any] = {}
    for name in (
        "shafts",
        "restricted",
        "land",
        "speed_limits",
        "controls",
    ):
        layer = getattr(inputs, name)
        if layer is not None and not layer.count():
            notes.warn("empty-layer", tr("{layer} is empty."), layer=layer.name)
            empty[name] = None
    return replace(inputs, **empty)


def _curves(
    context: Context, inputs: Inputs, alignment: Alignment, design: Design | None
) -> tuple[HorizontalCurve, ...]:
    if inputs.curves is not None and inputs.curves.count():
        return tables.read_curves(context, inputs.curves)
    if inputs.curves is not None:
        text = tr("{layer} is empty, so the line was taken as straight.")
        if abs(context.line.turn).sum() > _BENT:
            context.notes.warn("empty-layer", text, layer=inputs.curves.name)
        return ()
    if alignment.curves is not None:
        return alignment.curves
    if design is None:
        return ()
    return estimate_curves(context.line, context.options.min_estimated_radius, context.notes)
