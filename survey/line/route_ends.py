"""The route that ROUTE_FROM and ROUTE_TO pick out of a network."""

from difflib import get_close_matches

import numpy as np

from ...errors import InputError
from ...formats.vocabulary import name_key
from ...i18n import tr
from ...progress import Progress
from ...units import Floats
from ..along.station_layer import StationRow, station_rows
from ..notes import listing
from ..options import Options
from ..plane import shapes
from ..plane.crs_guess import Surroundings
from ..plane.frame import Frame
from ..plane.placing import Placer
from ..reading.records import Records
from .drawn import Drawn
from .network import Network
from .pieces import NO_GAP, Piece, measured, without_repeats
from .routing import Stop, shortest_way

_SKETCH = 200  # points of the network, by which stations without a CRS are placed


def routed(
    records: Records,
    drawn: Drawn,
    stations: Records | None,
    frame: Frame,
    around: Surroundings,
    options: Options,
    progress: Progress,
) -> Drawn:
    names = (options.route_from or "").strip(), (options.route_to or "").strip()
    if not all(names) or stations is None:
        raise InputError(tr("A route needs ROUTE_FROM, ROUTE_TO and the STATIONS that they name."))
    if name_key(names[0]) == name_key(names[1]):
        raise InputError(tr("ROUTE_FROM and ROUTE_TO must be two different stations."))
    tracks = [without_repeats(piece.xy) for piece in drawn.pieces]
    tracks = [xy for xy in tracks if np.ptp(xy, axis=0).max() > NO_GAP]
    if not tracks:
        raise InputError(tr("{layer} holds no line.").format(layer=records.name))
    points = np.concatenate(tracks)
    sketch = measured(points[np.linspace(0, len(points) - 1, _SKETCH).astype(int)])
    placer = Placer(frame, sketch, around.default_crs, around.known_crs, records.notes, progress)
    rows = station_rows(stations, placer.every(stations), quietly=True)
    network = Network(tracks, options.line_gap, progress)
    ends = [_stop(network, stations, _named(stations, rows, name), options) for name in names]
    way = shortest_way(network, ends[0], ends[1], progress)
    route = {"layer": records.name, "first": names[0], "second": names[1]}
    if way is None:
        message = tr(
            "{layer}: no train can run from {first} to {second}. The tracks between them do not "
            "meet within LINE_GAP ({limit:g} m), or the train would have to reverse."
        )
        raise InputError(message.format(limit=options.line_gap, **route))
    _warn(records, drawn, frame, way.sharp)
    records.notes.tell(
        tr("The line is the route through {layer} from {first} to {second}."), **route
    )
    return Drawn([Piece(records.name, way.xy)])


def _named(stations: Records, rows: list[StationRow], name: str) -> list[StationRow]:
    for key in (str.casefold, name_key):
        if found := [row for row in rows if key(row.name) == key(name)]:
            return found
    known = list(dict.fromkeys(row.name for row in rows))
    alike = [other for other in known if name_key(name) in name_key(other)]
    alike = alike or get_close_matches(name, known) or known
    message = tr("{layer} has no station {name}. Its stations include: {names}.")
    raise InputError(message.format(layer=stations.name, name=name, names=listing(alike)))


def _stop(network: Network, stations: Records, rows: list[StationRow], options: Options) -> Stop:
    """Any track near enough may serve it, since an interchange lies nearest to only one."""
    stop: Stop = {}
    for row in rows:
        if not row.shape:
            raise stations.error(row.feature, tr("a route needs its place on the map."))
        stop.update(network.passes(shapes.centre(row.shape), options.station_offset + NO_GAP))
    if not stop:
        text = tr("no track lies within {limit:g} m of it. Move it, or raise STATION_OFFSET.")
        raise stations.error(rows[0].feature, text, limit=options.station_offset)
    return stop


def _warn(records: Records, drawn: Drawn, frame: Frame, sharp: list[Floats]) -> None:
    if drawn.start or drawn.equations or drawn.plan:
        text = tr("{layer}: a route is counted from its own start, and not as the layer is.")
        records.notes.warn("own-chainage", text, layer=records.name)
    text = tr("{layer}: the route turns a square corner at junctions ({count}): {names}.")
    for point in sharp:
        records.notes.count("route-corner", text, frame.place_text(point), layer=records.name)
