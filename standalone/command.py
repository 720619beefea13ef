"""The `metro-profile` command."""

import argparse
import gc
import io
import locale
import os
import sys
from collections.abc import Callable, Sequence

from ..errors import CancelledError, LimitError, MetroProfileError
from ..i18n import set_language, tr
from ..progress import Progress
from .stopping import stop_requests
from .terminal import ProgressBar, printable

# New objects between two collections. The imports make over 100,000, and few are garbage.
_RARE_COLLECTIONS = 250_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit with 0 on success, 2 on bad input, 3 when no profile exists and 130 when stopped."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Not every console has ‰ or Chinese.
    set_language(_language(words))
    gc.set_threshold(_RARE_COLLECTIONS)
    try:
        with stop_requests() as stopped:
            _run(words, stopped)
    except KeyboardInterrupt:
        return _fail(CancelledError(tr("Cancelled.")))
    except MemoryError:
        return _fail(LimitError(tr("There is not enough memory for this run.")))
    except MetroProfileError as error:
        return _fail(error)
    except BrokenPipeError:  # The reader left early, as `head` does. The outputs are written.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if arguments is None:  # The process is about to end, which frees everything faster.
        gc.freeze()
    return 0


def _run(words: list[str], stopped: Callable[[], bool]) -> None:
    from .arguments import parse
    from .outputs import Destinations
    from .runner import run_job

    job, values, quiet = parse(words)
    with ProgressBar(sys.stderr, enabled=not quiet) as bar:
        outcome = run_job(job, values, Progress(bar.show, stopped))
    for warning in outcome.warnings:
        print(printable(tr("Warning: {message}").format(message=warning)), file=sys.stderr)
    if not quiet:
        written = [path for _, path in Destinations(job, values).paths]
        for message in (*outcome.messages, *(tr("Wrote {path}").format(path=p) for p in written)):
            print(printable(message))
        if not written:
            print(tr("Nothing was saved. Add --output FILE to keep the result."))
        sys.stdout.flush()


def _fail(error: MetroProfileError) -> int:
    text = str(error)
    if not isinstance(error, CancelledError):
        text = tr("Error: {message}").format(message=text)
    print(printable(text), file=sys.stderr)
    return error.exit_code


def _language(words: list[str]) -> str:
    """It is needed before the real parser, whose help is translated."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--language", nargs="?")
    chosen = parser.parse_known_args(words)[0].language
    settings = [os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        import ctypes

        settings.append(
            locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage())
        )
    return next((value for value in (chosen, *settings) if value), "en").split(":")[0]
