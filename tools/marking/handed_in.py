"""Every file that was handed in. Archives are read where they are, and never unpacked."""

import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any, NamedTuple

from marking import paper
from pilelib import PileError
from pilelib._files.tables.source import LARGEST_FILE

_DEEPEST = 3  # a course website's zip, of students' zips, of zips
_CLUTTER = re.compile(r"(^|/)(\.ipynb_checkpoints/|__MACOSX/|\._|\.DS_Store$|Thumbs\.db$)")
_UNREADABLE = (OSError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


class File(NamedTuple):
    name: str
    work: paper.Work | None = None
    fault: str = ""
    code: str = ""  # of a paper, if one can be made out in a broken file


def files(path: Path, leave_out: Path) -> list[File]:
    if not path.exists():
        raise PileError(f"There is no folder or zip called {str(path)!r}.")
    root, inside = (path, sorted(path.rglob("*"))) if path.is_dir() else (path.parent, [path])
    found = [
        file
        for item in inside
        if item.is_file() and not item.samefile(leave_out)
        for file in _opened(item.relative_to(root).as_posix(), partial(item.open, "rb"), 0)
    ]
    if not found:
        raise PileError(f"There are no files in {str(path)!r}.")
    return found


def _opened(name: str, opener: Callable[[], IO[Any]], depth: int) -> Iterator[File]:
    if _CLUTTER.search(name):
        return
    try:
        with opener() as stream:
            if name.lower().endswith(".zip") and depth == 0:  # a whole class may be of any size
                yield from _in_zip(name, stream, depth)
                return
            data = stream.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            yield File(name, fault=f"is larger than {LARGEST_FILE // 10**6} MB")
        elif data.startswith(b"PK") and not re.search(r"(?i)\.(docx|xlsx|pptx|od[tsp])$", name):
            yield from _in_zip(name, io.BytesIO(data), depth)
        else:
            yield _as_notebook(name, data)
    except _UNREADABLE as error:
        why = "it needs a password" if "password" in str(error) else str(error)
        yield File(name, fault=f"cannot be opened ({why})")


def _in_zip(name: str, stream: IO[bytes], depth: int) -> Iterator[File]:
    if depth == _DEEPEST:
        yield File(name, fault="is a zip inside too many others")
        return
    with zipfile.ZipFile(stream) as archive:
        for member in archive.infolist():
            if not member.is_dir():
                opener = partial(archive.open, member)
                yield from _opened(f"{name}/{member.filename}", opener, depth + 1)


def _as_notebook(name: str, data: bytes) -> File:
    """Whatever its name ends in, since a website or a browser may have changed that."""
    try:
        return File(name, paper.read(data))
    except ValueError as error:
        code = paper.CODE.search(data.decode("latin-1"))
        why = error if data.strip() else "it is empty"
        is_meant = ".ipynb" in name.lower()
        fault = f"is broken ({why})" if is_meant else "is not a notebook"
        return File(name, fault=fault, code=code[0] if code else "")
