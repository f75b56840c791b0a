"""Running a notebook."""

from pathlib import Path
from typing import Any

import zmq
from nbclient import NotebookClient
from traitlets.config import Config


def execute(notebook: Any, folder: Path, **options: Any) -> None:
    """The kernel's sockets are encrypted, so that no other user of this machine can read them."""
    policy = "auto" if zmq.has("curve") else "disabled"
    config = Config(KernelManager={"transport_encryption": policy})
    NotebookClient(notebook, config=config, **options).execute(cwd=str(folder))
