"""A user's file in, plain numbers and words out. Nothing here imports the mechanics.

`tables` opens a file as cells. `load_tests` and `logs` find their readings in those, or in the
exchange formats. `draft_of` writes a file whole, or not at all.
"""

import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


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
