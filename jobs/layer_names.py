"""Which layer of a many-layer file a parameter means, when the user names none."""

_ALSO_CALLED = {
    "DECISIONS": ("study",),
    "PROFILE": ("vpis",),
    "ALIGNMENT": ("line",),
    "BOREHOLES": ("holes",),
    "CHAINAGE_BREAKS": ("equations",),
}
_ELSE_CALLED = {"ALIGNMENT": ("route", "routes", "tracks", "lines"), "STATIONS": ("stops",)}


def usual_layers(parameter_id: str) -> tuple[str, ...]:
    """Lower-case names, the best first. A result's `profile` layer holds slopes, not VPIs."""
    parameter_id = parameter_id.removeprefix("MORE_")
    return (
        *_ALSO_CALLED.get(parameter_id, ()),
        parameter_id.lower(),
        *_ELSE_CALLED.get(parameter_id, ()),
    )
