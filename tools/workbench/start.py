"""What the worker runs in Pyodide."""

import gc
import importlib
import io
import marshal
import re
import site
import sys
import zipfile
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from typing import Any

PACKAGES = site.getsitepackages()[0]
# Parts of SciPy that a sheet does not need, and that take time to unpack.
UNUSED = re.compile("scipy/(stats|signal|io|ndimage|integrate|interpolate|cluster|odr)/")
held: bytes | None = None
shipped: set[str] = set()


def unpack(data: Any) -> None:
    with zipfile.ZipFile(io.BytesIO(data.to_bytes())) as archive:
        archive.extractall(PACKAGES, [n for n in archive.namelist() if not UNUSED.match(n)])
    sys.path_importer_cache.pop(PACKAGES, None)  # invalidating every cache would take seconds


def prepare(module: str) -> None:
    gc.disable()  # importing makes many objects, and no garbage
    importlib.import_module(module)
    gc.freeze()
    gc.enable()


def hold(contents: Any = None) -> None:
    """The file is sent once, and not with every change."""
    global held
    held = None if contents is None else contents.to_bytes()


def respond(name: str, entries: str, task: str) -> str | None:
    """None if it needs the packages that have been left until later."""
    from pilelib._app.reply import respond_in_json

    try:
        return respond_in_json(held, name, entries, task)
    except ModuleNotFoundError:
        if "pilelib._app.sheets" in sys.modules:
            raise
        return None


def bytecode() -> list[str]:
    """Two archives, in hex: of the packages' modules since the last call, and of Python's own."""
    standard = next(entry for entry in sys.path if entry.endswith(".zip"))
    buffers = io.BytesIO(), io.BytesIO(Path(standard).read_bytes())
    ours, pythons = (zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) for buffer in buffers)
    with ours, pythons:
        for spec in [getattr(module, "__spec__", None) for module in list(sys.modules.values())]:
            if spec and str(spec.origin).endswith(".py"):
                # The header says that the source need not be checked (PEP 552).
                code = (
                    MAGIC_NUMBER
                    + b"\1"
                    + bytes(11)
                    + marshal.dumps(spec.loader.get_code(spec.name))
                )
                if spec.origin.startswith(standard):
                    archive, name = pythons, spec.origin.removeprefix(f"{standard}/") + "c"
                else:
                    archive, name = (
                        ours,
                        cache_from_source(spec.origin).removeprefix(f"{PACKAGES}/"),
                    )
                if name not in archive.NameToInfo and (archive is pythons or name not in shipped):
                    archive.writestr(name, code)
        shipped.update(ours.namelist())
    return [buffer.getvalue().hex() for buffer in buffers]
