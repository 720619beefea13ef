"""How a job describes itself, so that each door can build its form, flags and help from it.

Labels and help texts are marked with `translatable`; whoever shows them calls `tr`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import Any, Protocol

from ..geodata import Geodesy, Table
from ..optimizer.solution import Solution
from ..progress import Progress
from ..results.recipe import Source


class Kind(Enum):
    """What a parameter holds, and what a door puts in `Request.values` for it."""

    LAYER = auto()  # a Layer, with or without geometry
    RASTER = auto()  # a Raster
    LAYERS = auto()  # further layers of the `parent`, as a tuple
    RASTERS = auto()  # further rasters of the `parent`, as a tuple
    FILE = auto()  # a Path
    FIELD = auto()  # the name of a field of the `parent` layer
    BAND = auto()  # the number of a band of the `parent` raster
    CRS = auto()  # a CRS string
    CHOICE = auto()  # the key of one of `choices`
    TEXT = auto()
    NUMBER = auto()
    BOOLEAN = auto()


@dataclass(frozen=True)
class Parameter:
    """`id` is the Processing name; the flag is its lower case with hyphens, plus `flags`."""

    id: str
    kind: Kind
    label: str
    help: str
    required: bool = False
    default: Any = None
    advanced: bool = False
    choices: Mapping[str, str] = field(default_factory=dict)  # key: label. Only ever append.
    parent: str | None = None
    minimum: float | None = None
    maximum: float | None = None
    geometries: tuple[str, ...] = ()  # what the form offers: point, line, polygon, table; or all
    extensions: tuple[str, ...] = ()  # of a FILE, without the dot
    flags: tuple[str, ...] = ()  # further flags of the command, such as --set
    repeatable: bool = False  # a TEXT flag that may be repeated; the values are joined by "; "
    hidden: bool = False  # left out of the form and of --help, but still accepted
    is_added: bool = False  # it has a default, and models that were saved before it lack it
    may_be_replaced: bool = False  # an input that an output may overwrite


@dataclass(frozen=True)
class LayerOutput:
    id: str
    name: str  # its name in the command's GeoPackage
    label: str
    help: str
    geometry: str | None  # point, line or polygon
    by_default: bool = True


@dataclass(frozen=True)
class FileOutput:
    id: str
    label: str
    help: str
    extensions: tuple[str, ...]
    required: bool = False
    by_default: bool = True


@dataclass(frozen=True)
class NumberOutput:
    id: str
    label: str


class Door(Protocol):
    """What only a door knows of the inputs and outputs."""

    sources: list[Source]  # of every input that it has opened
    study_folder: Path | None  # where the study will be written
    project_folder: Path | None

    def reopen(self, parameter: Parameter, source: Source) -> Any:
        """One layer, raster or file. It is refused if an output would overwrite it."""
        ...


@dataclass(frozen=True)
class Request:
    """`values` has every parameter of the job: its default, or None, where none was given."""

    values: Mapping[str, Any]
    files: Mapping[str, str]  # the wanted file outputs, each with its lower-case extension
    geodesy: Geodesy
    progress: Progress
    door: Door | None = None


@dataclass(frozen=True)
class Outcome:
    """Everything is finished in memory, so a failed job has touched no output."""

    tables: Mapping[str, Table] = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)
    numbers: Mapping[str, float] = field(default_factory=dict)
    messages: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    solution: Solution | None = None


@dataclass(frozen=True)
class Job:
    id: str
    label: str
    group: str
    help: str
    parameters: tuple[Parameter, ...]
    outputs: tuple[LayerOutput | FileOutput | NumberOutput, ...]
    run: Callable[[Request], Outcome]

    def more_of(self, parameter_id: str) -> Parameter | None:
        """The parameter that takes the further layers of this one."""
        more = (p for p in self.parameters if p.kind in (Kind.LAYERS, Kind.RASTERS))
        return next((parameter for parameter in more if parameter.parent == parameter_id), None)
