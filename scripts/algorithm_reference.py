"""Write docs/algorithms.md: scripts/python.sh scripts/algorithm_reference.py [--print]"""

import importlib.util
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
spec = importlib.util.spec_from_file_location("metro_profile", ROOT / "__init__.py")
assert spec and spec.loader
if spec.name not in sys.modules:
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])

from metro_profile.jobs.catalogue import JOBS  # noqa: E402
from metro_profile.jobs.spec import (  # noqa: E402
    FileOutput,
    Job,
    Kind,
    LayerOutput,
    NumberOutput,
    Parameter,
)

INTRODUCTION = """\
# Algorithms

<!-- Written by scripts/algorithm_reference.py. Edit the jobs, then run it. -->

Each algorithm is `metroprofile:<id>` in [Processing](qgis.md) and a subcommand of
[the command](command.md), where a parameter is a flag in lower case with hyphens. Required
parameters are in bold. A choice is given by its key. Parameters that several algorithms share are
described under the first.
"""


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|").replace("<", "&lt;") for cell in cells) + " |"


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    if rows:
        yield "\n".join([row(*headings), "|" + "---|" * len(headings), *(row(*r) for r in rows)])


def value_of(parameter: Parameter) -> str:
    text = parameter.kind.name.lower()
    if parameter.kind is Kind.CHOICE:
        text = ", ".join(f"`{key}`" for key in parameter.choices)
    elif parameter.kind is Kind.NUMBER and None not in (parameter.minimum, parameter.maximum):
        text = f"{parameter.minimum:,.10g} to {parameter.maximum:,.10g}"
    elif parameter.parent:
        text = f"{text} of `{parameter.parent}`"
    elif parameter.geometries or parameter.extensions:
        text = f"{text}: {', '.join(parameter.geometries or parameter.extensions)}"
    default = parameter.default
    if default in (None, "") or default is False:
        return text
    return f"{text}; default `{default:{'g' if type(default) is float else ''}}`"


def parameter_row(parameter: Parameter) -> tuple[str, ...]:
    name = f"**`{parameter.id}`**" if parameter.required else f"`{parameter.id}`"
    return name, parameter.label, value_of(parameter), parameter.help


def output_row(output: LayerOutput | FileOutput | NumberOutput) -> tuple[str, ...]:
    if isinstance(output, LayerOutput):
        return f"`{output.id}`", f"{output.geometry or 'table'} layer `{output.name}`", output.help
    if isinstance(output, FileOutput):
        name = f"**`{output.id}`**" if output.required else f"`{output.id}`"
        return name, f"file: {', '.join(output.extensions)}", output.help
    return f"`{output.id}`", "number", output.label


def section(job: Job, earlier: Sequence[Job]) -> Iterator[str]:
    yield f"## {job.id}"
    yield f"**{job.label}.** {job.help}"
    own = list(job.parameters)
    for other in earlier:
        if shared := [parameter for parameter in own if parameter in other.parameters]:
            own = [parameter for parameter in own if parameter not in shared]
            names = ", ".join(parameter_row(parameter)[0] for parameter in shared)
            yield f"As in [{other.id}](#{other.id}): {names}."
    for title, advanced in (("Parameter", False), ("Advanced parameter", True)):
        rows = [parameter_row(parameter) for parameter in own if parameter.advanced == advanced]
        yield from table((title, "Label", "Value", "Meaning"), rows)
    if twin := next((other for other in earlier if other.outputs == job.outputs), None):
        yield f"The outputs are those of [{twin.id}](#{twin.id})."
    else:
        yield from table(("Output", "Kind", "Content"), [output_row(o) for o in job.outputs])


def reference() -> str:
    index = [(f"[`{job.id}`](#{job.id})", job.label, job.group) for job in JOBS]
    parts = [INTRODUCTION.rstrip(), *table(("Id", "Name", "Group"), index)]
    for place, job in enumerate(JOBS):
        parts += section(job, JOBS[:place])
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    if "--print" in sys.argv:
        sys.stdout.buffer.write(reference().encode())
    else:
        (ROOT / "docs" / "algorithms.md").write_bytes(reference().encode())
