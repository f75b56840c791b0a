"""Put the workbench's form on its page, with the files that its Python worker needs."""

import hashlib
import io
import json
import shutil
import sys
import zipfile
from html import escape
from pathlib import Path

from chromium import chromium
from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION
from pages import SITE, fill, served
from playwright.sync_api import Error
from pyodide_files import LOCAL, WHEELS

from pilelib import samples
from pilelib._app.fields import GROUPS, OF_ONE_FILE, PILE, Field

OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"  # as JupyterLite's
NEEDED = ("pilelib", "openpyxl", "et_xmlfile", "xlrd", "charset_normalizer")
SAMPLES = {"a load test": samples.AMALIAHAVEN, "a cone sounding": samples.AMALIAHAVEN_CPT}
COMPILE = """([settings, text]) => new Promise((resolve) => {
  settings.pyodide = new URL(settings.pyodide, location).href;
  const worker = new Worker("worker.js");
  worker.onmessage = ({ data }) => data.step || resolve(data);
  setTimeout(resolve, 300_000, { failure: "Pyodide did not start" });
  worker.postMessage({ settings, file: new File([text], "test.csv"), texts: {}, compile: true });
})"""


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


def _bytecode(settings: dict[str, object]) -> list[bytes]:
    """Run the worker once, and keep what its Python compiles, so that no visitor waits for that."""
    try:
        with served() as base, chromium() as browser:
            page = browser.new_page()
            page.goto(f"{base}workbench/")
            answer = page.evaluate(COMPILE, [settings, samples.AMALIAHAVEN.read_text("utf-8")])
    except (SystemExit, Error) as error:  # the form works without
        answer = {"failure": str(error).splitlines()[0]}
    if "failure" in answer:
        print(f"The workbench will start more slowly: {answer['failure']}", file=sys.stderr)
    return [bytes.fromhex(archive) for archive in answer.get("reply", [])]


def _stored(name: str, content: bytes) -> str:
    """Its address, which changes with it, so that no browser mixes old files with new."""
    (SITE / "workbench" / name).write_bytes(content)
    return f"../workbench/{name}?v={hashlib.sha256(content).hexdigest()[:8]}"


def main() -> None:
    shutil.copytree(Path(__file__).with_name("workbench"), SITE / "workbench", dirs_exist_ok=True)
    for path in SAMPLES.values():
        shutil.copy(path, SITE / "workbench")
    settings: dict[str, object] = {
        "pyodide": "../lite/static/pyodide/" if LOCAL else OFFICIAL,
        "library": _stored("library.zip", _joined(sorted(WHEELS.glob("*.whl")))),
        "ofOneFile": OF_ONE_FILE,
    }
    for name, archive in zip(("bytecode", "standard"), _bytecode(settings), strict=False):
        settings[name] = _stored(f"{name}.zip", archive)
    fill("workbench", lambda *_: form(settings))


if __name__ == "__main__":
    main()
