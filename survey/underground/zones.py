"""All that lies underground, as boreholes and restricted zones."""

from collections.abc import Iterator
from itertools import chain, islice

from ...errors import InputError
from ...geodata import Layer
from ...i18n import tr
from ...optimizer.site import Borehole, Zone
from ..context import Context
from ..limits import MAX_ZONES, check_zone_count
from ..model import Inputs


def read_underground(
    context: Context, inputs: Inputs
) -> tuple[tuple[Borehole, ...], tuple[Zone, ...]]:
    """Each reader is imported only if it has a layer to read: together they take 30 ms to load."""
    options = context.options
    boreholes: tuple[Borehole, ...] = ()
    sources: list[Iterator[Zone]] = []
    if holes := inputs.every("boreholes"):
        from .boreholes import read_boreholes

        boreholes, zones = read_boreholes(context, holes, inputs.every("strata"))
        sources.append(zones)
    elif inputs.every("strata"):
        raise InputError(tr("STRATA needs BOREHOLES, which says where the holes are."))
    elif options.avoid_codes or options.avoid_words or options.strata_prices:
        raise InputError(
            tr("Strata are named to be avoided or priced, but no BOREHOLES are given.")
        )
    if inputs.every("pipe_nodes") and not inputs.every("pipelines"):
        raise InputError(tr("PIPE_NODES needs PIPELINES, which says how the nodes are joined."))
    if inputs.restricted is not None:
        from .ready_zones import read_ready_zones

        sources.append(read_ready_zones(context, inputs.restricted))
    pipes, nodes, obstacles = (
        _filled(context, inputs.every(name)) for name in ("pipelines", "pipe_nodes", "obstacles")
    )
    if pipes or nodes:
        from .pipelines import read_pipelines

        sources.append(read_pipelines(context, pipes, nodes))
    for number, layer in enumerate(obstacles):
        from .obstacles import read_obstacles

        sources.append(read_obstacles(context, layer, number))
    found = list(islice(chain(*sources), MAX_ZONES + 1))
    check_zone_count(len(found))
    return boreholes, tuple(sorted(found, key=lambda z: (z.start, z.end, z.bottom, z.name)))


def _filled(context: Context, layers: tuple[Layer, ...]) -> list[Layer]:
    filled = [layer for layer in layers if layer.count()]
    for layer in (layer for layer in layers if not any(layer is own for own in filled)):
        context.notes.warn("empty-layer", tr("{layer} is empty."), layer=layer.name)
    return filled
