"""Outputs never harm inputs or one another, and appear whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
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


def in_use(path: Path) -> OutputError:
    return cannot_write(path, tr("it is open in another program, or is write-protected"))


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's errors into one that names the output."""
    try:
        yield
    except PermissionError as error:
        raise in_use(path) from error
    except OSError as error:
        raise cannot_write(path, error.strerror or error) from error


class StagedFiles:
    """Files written beside their targets, and renamed onto them when the block ends well.

    If one cannot be replaced, as on Windows while a program has it open, those before it are put
    back. So are all, if the block fails after it has called `put_in_place` itself.

    with StagedFiles() as staged:
        staged.write(report, html)
        write_layers(staged.path_for(geopackage))
    """

    def __init__(self) -> None:
        self._drafts: dict[Path, Path | None] = {}  # None removes the target
        self._replaced: dict[Path, Path | None] = {}  # the copy of what was there, if anything
        self._scratch: set[Path] = set()

    def path_for(self, target: Path) -> Path:
        """Where to write what will become `target`. It has the same ending."""
        target = Path(os.path.realpath(target))
        draft = self._drafts[target] = self._drafts.get(target) or self._scratch_beside(target)
        return draft

    def write(self, target: Path, content: bytes) -> None:
        with writing(target):
            self.path_for(target).write_bytes(content)

    def remove(self, target: Path) -> None:
        if target.exists():
            self._drafts[target] = None

    def put_in_place(self) -> None:
        for target, draft in list(self._drafts.items()):
            with writing(target):
                old = self._scratch_beside(target) if target.exists() else None
                if old:
                    shutil.copy2(target, old)
                if draft is None:
                    target.unlink()
                else:
                    if old:
                        shutil.copymode(target, draft)
                    os.replace(draft, target)
            self._replaced[target] = old
            del self._drafts[target]

    def __enter__(self) -> "StagedFiles":
        return self

    def __exit__(self, error_type: type | None, error: BaseException | None, _: object) -> None:
        try:
            if error is None:
                self.put_in_place()
            else:
                self._put_back(error)
        except BaseException as failure:
            self._put_back(failure)
            raise
        finally:
            for path in self._scratch:
                with suppress(OSError):
                    path.unlink()

    def _put_back(self, cause: BaseException) -> None:
        left = []
        while self._replaced:
            target, old = self._replaced.popitem()
            try:
                if old:
                    os.replace(old, target)
                else:
                    target.unlink()
            except OSError:
                self._scratch -= {old}
                kept = tr("{path} is from this run, and its earlier content is in {copy}.")
                message = kept if old else tr("{path} is from this run.")
                left.append(message.format(path=target, copy=old))
        if left:
            raise OutputError(" ".join([str(cause), *left]).strip()) from cause

    def _scratch_beside(self, target: Path) -> Path:
        self._scratch.add(path := _beside(target))
        return path


def _beside(target: Path) -> Path:
    return target.with_name(f".draft-{uuid.uuid4().hex[:12]}{target.suffix}")
