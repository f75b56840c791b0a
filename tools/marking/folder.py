"""The folder that `assign` or `mark` writes."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pilelib import PileError
from pilelib._files import draft_of


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    if folder.exists():
        raise PileError(f"{str(folder)!r} already exists. Remove it, or give another --output.")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with draft_of(folder) as draft:
        draft.mkdir()
        yield draft
