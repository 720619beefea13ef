"""The designer's demands on level and structure, from all their sources."""

from dataclasses import replace

from ..i18n import tr
from .design import Design
from .site import Control, Site


def all_controls(site: Site, design: Design) -> list[Control]:
    """The site's controls, the stations' own and the fixed ends, each named for a message."""
    controls = [
        replace(control, name=tr("control {name}").format(name=control.name))
        for control in site.controls
        if control.end >= site.start and control.start <= site.end
    ]
    for station in site.stations:
        at, name = station.chainage, tr("station {name}").format(name=station.name)
        controls.append(
            Control(name, at, at, station.rail_min, station.rail_max, station.structure)
        )
    for name, at, level in (
        (tr("the start of the line"), site.start, design.geometry.start_level),
        (tr("the end of the line"), site.end, design.geometry.end_level),
    ):
        controls.append(Control(name, at, at, level, level))
    return [
        replace(c, start=max(c.start, site.start), end=min(c.end, site.end))
        for c in controls
        if (c.rail_min, c.rail_max, c.structure, c.max_gradient) != (None,) * 4 or c.no_curve
    ]
