"""Outputs never harm inputs or one another, and appear whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import OutputError
from ..i18n import tr

NamedPath = tuple[str, Path]  # the parameter as the user knows it, and its file


def check_outputs(inputs: Iterable[NamedPath], outputs: Iterable[NamedPath]) -> None:
    """Refuse an output that is an input, is another output or cannot be written.

    Call it before the long work. List a file that holds several output layers once.
    """
    sources = list(inputs)
    earlier: list[NamedPath] = []
    for name, path in outputs:
        for other, other_path in sources:
            if same_file(path, other_path):
                message = tr(
                    "The output {output} would overwrite {path}, which is the input {input}. "
                    "Choose another file."
                )
                raise OutputError(message.format(output=name, path=path, input=other))
        for other, other_path in earlier:
            if same_file(path, other_path):
                message = tr("The outputs {first} and {second} are both {path}. Give each a file.")
                raise OutputError(message.format(first=other, second=name, path=path))
        check_writable(path)
        earlier.append((name, path))


def same_file(first: Path, second: Path) -> bool:
    """Whether two paths reach one file, through links or another spelling too."""
    try:
        return os.path.samefile(first, second)
    except OSError:
        return len({os.path.normcase(os.path.realpath(path)) for path in (first, second)}) == 1


def check_writable(path: Path) -> None:
    target = Path(os.path.realpath(path))
    with writing(path):
        if not target.parent.is_dir():
            raise cannot_write(path, tr("its folder does not exist"))
        if target.exists() and not target.is_file():
            raise cannot_write(path, tr("it is a folder or a device"))
        if target.exists():
            # On Windows this fails while a spreadsheet holds the file.
            target.open("r+b").close()
        probe = _beside(target)
        probe.touch(exist_ok=False)
        probe.unlink()


def cannot_write(path: Path, reason: object) -> OutputError:
    return OutputError(tr("Cannot write {path}: {reason}.").format(path=path, reason=reason))


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's errors into one that names the output."""
    try:
        yield
    except OSError as error:
        raise cannot_write(path, error.strerror or error) from error


class StagedFiles:
    """Files written beside their targets, and renamed onto them when the block ends well.

    with StagedFiles() as staged:
        staged.write(report, html)
        write_layers(staged.path_for(geopackage))
    """

    def __init__(self) -> None:
        self._drafts: dict[Path, Path] = {}

    def path_for(self, target: Path) -> Path:
        """Where to write what will become `target`. It has the same ending."""
        target = Path(os.path.realpath(target))
        return self._drafts.setdefault(target, _beside(target))

    def write(self, target: Path, content: bytes) -> None:
        with writing(target):
            self.path_for(target).write_bytes(content)

    def __enter__(self) -> "StagedFiles":
        return self

    def __exit__(self, error_type: type | None, *_: object) -> None:
        try:
            if error_type is None:
                for target, draft in self._drafts.items():
                    with writing(target):
                        if target.exists():
                            shutil.copymode(target, draft)
                        os.replace(draft, target)
        finally:
            for draft in self._drafts.values():
                draft.unlink(missing_ok=True)


def _beside(target: Path) -> Path:
    return target.with_name(f".draft-{uuid.uuid4().hex[:12]}{target.suffix}")
