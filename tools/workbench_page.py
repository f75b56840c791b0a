"""Put the workbench's form on its page, with the files that its Python worker needs."""

import hashlib
import io
import json
import re
import shutil
import sys
import zipfile
from collections.abc import Iterable
from html import escape
from pathlib import Path

from chromium import chromium
from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION
from pages import SITE, fill, served
from playwright.sync_api import Error
from pyodide_files import LOCAL, WHEELS

from pilelib import borehole, samples
from pilelib._app import fields, strata
from pilelib._app.fields import Field

OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"  # as JupyterLite's
NEEDED = ("pilelib", "openpyxl", "et_xmlfile", "xlrd", "charset_normalizer")
SAMPLES = {
    "a borehole": ("obama-port.csv", borehole.write(samples.OBAMA_PORT)),
    "a cone sounding": (samples.AMALIAHAVEN_CPT.name, samples.AMALIAHAVEN_CPT.read_text("utf-8")),
    "a load test": (samples.AMALIAHAVEN.name, samples.AMALIAHAVEN.read_text("utf-8")),
}
# It gives the worker each file in turn, and after each asks for what has been compiled.
COMPILE = """async ([settings, files]) => {
  settings.pyodide = new URL(settings.pyodide, location).href;
  const [worker, archives] = [new Worker("worker.js"), []];
  const ask = (request) => new Promise((resolve, reject) => {
    worker.onmessage = ({ data: { step, answer, failure } }) =>
      step || (failure ? reject(failure) : resolve(answer));
    setTimeout(reject, 300_000, "Pyodide did not start");
    worker.postMessage({ settings, entries: '{"texts": {}}', ...request });
  });
  for (const [name, text] of files) {
    await ask({ task: "look", name, contents: new TextEncoder().encode(text).buffer });
    archives.push(await ask({ task: "bytecode" }));
  }
  return [archives[0][0], ...archives[1]];
}"""


def _option(value: str) -> str:
    """The soil comes first, since a narrow box shows only the start."""
    words = re.sub("made ground: (.*)", r"\1 (made)", value)
    return f'<option value="{escape(value)}">{escape(words)}</option>'


def _control(field: Field, attribute: str = "name") -> str:
    name = f'{attribute}="{field.name}"'
    if field.is_tick:
        control = f'<input {name} type="checkbox">'
    elif field.options:
        options = "".join(map(_option, field.options))
        control = f'<select {name}><option value="">{escape(field.hint)}</option>{options}</select>'
    else:
        control = f'<input {name} placeholder="{escape(field.hint or " ")}">'
    only = f' data-only="{field.only}"' * bool(field.only)
    return f"<label{only}><span>{escape(field.label)}</span> {control}</label>"


def _controls(some: Iterable[Field], attribute: str = "name") -> str:
    return "".join(_control(field, attribute) for field in some)


def _group(title: str, some: list[Field]) -> str:
    kinds = {field.only.replace("log", "model") for field in some}
    only = f' data-only="{kinds.pop()}"' if len(kinds) == 1 else ""
    controls = f'<div class="pl-grid">{_controls(some)}</div>'
    return f"<details{only}><summary>{escape(title)}</summary>{controls}</details>"


def form(addresses: dict[str, str]) -> str:
    of_one_log = [field.name for field in fields.OF_ONE_LOG]
    settings = {"ofOneFile": fields.OF_ONE_FILE, "ofOneLog": of_one_log, **addresses}
    settings["ofOneKind"] = [field.name for field in fields.PILE + fields.WORKING_LOAD]
    settings["hinted"] = ["water_table", "name", "diameter", "length", "installation"]
    examples = " ".join(
        f'<button type="button" data-sample="../workbench/{name}">{what}</button>'
        for what, (name, _) in SAMPLES.items()
    )
    template = Path(__file__).with_name("templates") / "workbench.html"
    return template.read_text(encoding="utf-8").format(
        settings=escape(json.dumps(settings)),
        examples=examples,
        pile=_controls([*fields.PILE, *fields.WORKING_LOAD, *fields.OF_ONE_LOG[:-1]]),
        layout=_controls([*fields.LAYOUT, fields.LIQUEFIABLE]),
        design=_group("More about the foundation", fields.MORE_OF_A_DESIGN),
        case=_controls(fields.CASE, "data-column"),
        strengths=_controls([strata.BASE, strata.SOIL, *strata.STRENGTHS], "data-column"),
        stiffnesses=_controls(strata.STIFFNESSES, "data-column"),
        groups="".join(_group(title, some) for title, some in fields.GROUPS.items()),
    )


def _joined(wheels: list[Path]) -> bytes:
    """One archive, so that the worker needs one request and no installer."""
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for path in (wheel for wheel in wheels if wheel.name.startswith(NEEDED)):
            with zipfile.ZipFile(path) as wheel:
                for member in wheel.infolist():
                    archive.writestr(member, wheel.read(member))
    return buffer.getvalue()


def _bytecode(addresses: dict[str, str]) -> dict[str, bytes]:
    """Run the worker once, and keep what its Python compiles, so that no visitor waits for that."""
    try:
        with served() as base, chromium() as browser:
            page = browser.new_page()
            page.goto(f"{base}workbench/")
            files = SAMPLES["a borehole"], SAMPLES["a load test"]
            archives = page.evaluate(COMPILE, [addresses, files])
    except (SystemExit, Error) as error:  # the form works without
        print(
            f"The workbench will start more slowly: {str(error).splitlines()[0]}", file=sys.stderr
        )
        return {}
    return dict(zip(("first", "rest", "standard"), map(bytes.fromhex, archives), strict=True))


def _stored(name: str, content: bytes) -> str:
    """Its address, which changes with it, so that no browser mixes old files with new."""
    (SITE / "workbench" / name).write_bytes(content)
    return f"../workbench/{name}?v={hashlib.sha256(content).hexdigest()[:8]}"


def main() -> None:
    shutil.copytree(Path(__file__).with_name("workbench"), SITE / "workbench", dirs_exist_ok=True)
    for name, text in SAMPLES.values():
        (SITE / "workbench" / name).write_bytes(text.encode("utf-8"))
    addresses = {
        "pyodide": "../lite/static/pyodide/" if LOCAL else OFFICIAL,
        "library": _stored("library.zip", _joined(sorted(WHEELS.glob("*.whl")))),
    }
    for name, archive in _bytecode(addresses).items():
        addresses[name] = _stored(f"{name}.zip", archive)
    fill("workbench", lambda *_: form(addresses))


if __name__ == "__main__":
    main()
