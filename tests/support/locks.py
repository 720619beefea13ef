"""Files that another program holds, as on Windows."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

READER = """
import sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
database.execute("BEGIN")
print(database.execute("SELECT count(*) FROM gpkg_contents").fetchall(), flush=True)
sys.stdin.read()
"""


def hold_open(monkeypatch, name):
    """A file of this name can be neither renamed nor replaced."""
    replace = os.replace

    def refusing(source, target):
        if name in (Path(source).name, Path(target).name):
            raise PermissionError(13, "The file is being used by another process")
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)


@contextmanager
def being_read(package):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", READER, package], **pipes) as reader:
        assert reader.stdout.readline()
        yield
