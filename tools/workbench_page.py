"""Put the workbench's form on its page, with the files that its Python worker needs."""

import hashlib
import io
import json
import shutil
import zipfile
from html import escape
from pathlib import Path

from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION
from pages import SITE, fill

from pilelib import samples
from pilelib._form.fields import GROUPS, OF_ONE_FILE, PILE, Field

OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"  # as JupyterLite's
NEEDED = ("pilelib", "openpyxl", "et_xmlfile", "xlrd", "charset_normalizer")
SAMPLES = {"a load test": samples.AMALIAHAVEN, "a cone sounding": samples.AMALIAHAVEN_CPT}


def _control(field: Field) -> str:
    if field.is_tick:
        control = f'<input name="{field.name}" type="checkbox">'
    elif field.options:
        options = "".join(f"<option>{escape(option)}</option>" for option in ("", *field.options))
        control = f'<select name="{field.name}">{options}</select>'
    else:
        control = f'<input name="{field.name}" placeholder="{escape(field.hint)}">'
    return f"<label><span>{escape(field.label)}</span> {control}</label>"


def form(settings: dict[str, object]) -> str:
    examples = " or ".join(
        f'<button type="button" data-sample="../workbench/{path.name}">{what}</button>'
        for what, path in SAMPLES.items()
    )
    groups = "".join(
        f"<details><summary>{escape(title)}</summary>{''.join(map(_control, fields))}</details>"
        for title, fields in GROUPS.items()
    )
    template = Path(__file__).with_name("templates") / "workbench.html"
    return template.read_text(encoding="utf-8").format(
        settings=escape(json.dumps(settings)),
        examples=examples,
        fields="".join(map(_control, PILE)) + groups,
    )


def _joined(wheels: list[Path]) -> bytes:
    """One archive, so that the worker needs one request and no installer."""
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for path in (wheel for wheel in wheels if wheel.name.startswith(NEEDED)):
            with zipfile.ZipFile(path) as wheel:
                for member in wheel.infolist():
                    archive.writestr(member, wheel.read(member))
    return buffer.getvalue()


def add(wheels: list[Path], is_pyodide_local: bool) -> None:
    (folder := SITE / "workbench").mkdir(exist_ok=True)
    (folder / "library.zip").write_bytes(library := _joined(wheels))
    for path in (*SAMPLES.values(), *Path(__file__).with_name("workbench").iterdir()):
        shutil.copy(path, folder)
    settings: dict[str, object] = {
        "pyodide": "../lite/static/pyodide/" if is_pyodide_local else OFFICIAL,
        "library": f"../workbench/library.zip?v={hashlib.sha256(library).hexdigest()[:8]}",
        "ofOneFile": OF_ONE_FILE,
    }
    fill("workbench", lambda *_: form(settings))
