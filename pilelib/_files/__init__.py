"""A user's file in, plain numbers and words out. Nothing here imports the mechanics.

`tables` opens a file as cells. `load_tests` and `logs` find their readings in those, or in the
exchange formats. `save` writes a file whole, or not at all.
"""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pilelib.errors import PileError


@contextmanager
def draft_of(target: Path) -> Iterator[Path]:
    """A free name beside `target`. What is written there becomes `target`, if nothing fails.

    It is not in a temporary folder: on Windows, what is made in one stays closed to other users.
    """
    draft = target.with_name(f".draft-{uuid.uuid4().hex[:12]}")
    try:
        yield draft
        draft.replace(target)
    finally:
        if draft.is_dir():
            shutil.rmtree(draft)
        draft.unlink(missing_ok=True)


def save(path: str | os.PathLike[str], content: bytes) -> None:
    """If it fails, any file already there is left as it was."""
    if not isinstance(path, str | os.PathLike):
        raise PileError(f"path is a {type(path).__name__}; it must be a file's name.")
    target = Path(path).resolve()
    try:
        if target.exists() and not target.is_file():
            raise PileError(f"Cannot write {os.fspath(path)!r}: it is not an ordinary file.")
        with draft_of(target) as draft:
            draft.write_bytes(content)
            if target.is_file():
                draft.chmod(target.stat().st_mode)
    except OSError as error:
        raise PileError(f"Cannot write {os.fspath(path)!r}: {error.strerror}.") from None
