"""Writing a file or a folder whole, or not at all."""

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


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    if folder.exists():
        raise PileError(f"{str(folder)!r} already exists. Remove it, or give another --output.")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with draft_of(folder) as draft:
        draft.mkdir()
        yield draft
