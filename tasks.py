"""Build, test and open the book. Needs Python 3.11 or newer and nothing else.

python tasks.py book       execute the notebooks and build the site into _build/html
python tasks.py lab        open the chapters in JupyterLab
python tasks.py test       run pytest, the doctests, nbval and the browser tests
python tasks.py site       build it with the PDF, JupyterLite and a workbench in the page
python tasks.py pdf        make the whole book as _build/book.pdf
python tasks.py assign     turn a class list into assignments and an answer key
python tasks.py mark       mark the notebooks that come back, against that key
python tasks.py bench      measure speed (those named, or all but `logs` and `evidence`)
                           `bench evidence PILES CURVES` scores the methods on load tests
python tasks.py lint       run ruff and mypy
python tasks.py refresh    re-run notebooks (all, or those named) and store their text results

Further arguments go to the underlying tool, as in: python tasks.py test -k lateral
"""

import hashlib
import io
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = Path(os.environ.get("PILELIB_VENV") or ROOT / ".venv").resolve()
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
BUILD = ROOT / "_build"
SITE_LOG = BUILD / "site.log"


def run(program: str, *args: str, folder: Path = ROOT, quiet: bool = False) -> bytes:
    """Run one of the environment's programs, and stop if it fails.

    If `quiet`, what it prints is returned, and shown only on failure.
    """
    env = {
        **os.environ,
        "PATH": f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}",
        "OPENBLAS_NUM_THREADS": "1",  # our matrices are small, and notebooks run side by side
        "PYTHONUTF8": "1",  # the chapters print Greek letters, on Windows too
        "JUPYTER_PREFER_ENV_PATH": "1",  # our kernel, not one that the user installed earlier
    }
    output = subprocess.PIPE if quiet else None
    done = subprocess.run([str(BIN / program), *args], cwd=folder, env=env, stdout=output)
    if done.returncode:
        sys.stdout.buffer.write(done.stdout or b"")
        sys.stdout.flush()
        if not any(arg.endswith(".py") for arg in args[:1]):  # our own scripts have said why
            print(f"Failed: {program} {' '.join(args)}", file=sys.stderr)
        sys.exit(done.returncode)
    return done.stdout or b""


def fingerprint(files: Iterable[Path]) -> str:
    """A digest that changes when the files change, move or meet another Python."""
    digest = hashlib.sha256(repr(sys.version_info[:2]).encode())
    for file in sorted(files):
        digest.update(os.fsencode(file) + file.read_bytes())
    return digest.hexdigest()


def is_current(stamp: Path, digest: str) -> bool:
    return stamp.exists() and stamp.read_text() == digest


def set_up(extra: str) -> None:
    """Install one of the extras in pyproject.toml, at its pinned versions, unless that is done."""
    digest = fingerprint([ROOT / "requirements.txt", ROOT / "pyproject.toml"])
    enough = ["dev"] if extra == "dev" else [extra, "test", "dev"]  # those two hold all the others
    if any(is_current(VENV / f"installed-{name}", digest) for name in enough):
        return
    print(f"Installing what this task needs into {VENV}. That happens once.", flush=True)
    # Start again only if the environment is missing, half made, or of another Python.
    config, version = VENV / "pyvenv.cfg", "version = {}.{}.".format(*sys.version_info)
    if VENV != ROOT / ".venv" and not config.exists() and any(VENV.glob("*")):
        sys.exit(f"PILELIB_VENV is {VENV}, which holds other files. Give it a folder of its own.")
    usable = shutil.which("pip", path=BIN) and version.encode() in config.read_bytes()
    if not usable and subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
        sys.exit("Could not create the environment. On Debian or Ubuntu, install python3-venv.")
    wanted = ["--disable-pip-version-check", "-c", "requirements.txt", "-e", f".[{extra}]"]
    run("python", "-m", "pip", "install", "--quiet", *wanted)
    (VENV / f"installed-{extra}").write_text(digest)


def build(*args: str) -> None:
    print("Building the book. From nothing, that takes two or three minutes.", flush=True)
    # Jupyter Book's cache sees a notebook change, but not the library underneath it.
    sources = [
        file
        for folder in ("pilelib", "tools")
        for file in (ROOT / folder).rglob("*")
        if file.is_file() and "__pycache__" not in file.parts
    ]
    stamp, digest = BUILD / "library", fingerprint([*sources, ROOT / "requirements.txt"])
    if not is_current(stamp, digest):
        shutil.rmtree(BUILD, ignore_errors=True)
        BUILD.mkdir(exist_ok=True)
        stamp.write_text(digest)
    if any((BUILD / "html" / name).exists() for name in ("lite", "workbench", "book.pdf")):  # stale
        shutil.rmtree(BUILD / "html")
    try:
        run("jupyter-book", "build", ".", "-W", "-n", "--keep-going", "-q", *args, quiet=True)
    except BaseException:
        # Sphinx warns only about pages that it reads afresh: make the next build read them all.
        shutil.rmtree(BUILD / ".doctrees", ignore_errors=True)
        raise


def book(*args: str) -> None:
    build(*args)
    print(f"Done. Open the book at {(BUILD / 'html' / 'index.html').as_uri()}")


def part_of_site(script: str) -> str | None:
    """Run one of our scripts. If it fails, log all that it printed, and return its last line."""
    command = [str(BIN / "python"), str(ROOT / "tools" / script)]
    env = {**os.environ, "PYTHONUTF8": "1"}
    done = subprocess.run(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    said = done.stdout.decode(errors="replace")
    if not done.returncode:
        print(said, end="", flush=True)
        return None
    with SITE_LOG.open("a", encoding="utf-8") as log:
        log.write(f"--- {script}\n{said}\n")
    return said.strip().rpartition("\n")[2] or f"It stopped with the code {done.returncode}."


def site() -> None:
    build()
    SITE_LOG.unlink(missing_ok=True)
    no_pdf, no_python = part_of_site("pdf.py"), part_of_site("pyodide_files.py")
    no_form = no_python or part_of_site("workbench_page.py")
    no_lite = no_python or part_of_site("lite.py")
    faults = {"the PDF": no_pdf, "the workbench's form": no_form, "JupyterLite": no_lite}
    serve = f"It needs a web server. Try: python -m http.server --directory {BUILD / 'html'}"
    if not any(faults.values()):
        print(f"The site is built. {serve}")
        return
    lacking = "".join(f"  {part}: {why}\n" for part, why in faults.items() if why)
    print(f"The site is built, but without\n{lacking}More is in {SITE_LOG}.", file=sys.stderr)
    if no_form or no_lite:  # so that a site which has lost them is not published unseen
        sys.exit(1)
    print(serve, file=sys.stderr)


def pdf() -> None:
    run("python", "tools/chromium.py")  # say what is missing before the long build
    build()
    run("python", "tools/pdf.py")


def assign(*args: str) -> None:
    run("python", str(ROOT / "tools" / "assign.py"), *args, folder=Path.cwd())


def mark(*args: str) -> None:
    run("python", str(ROOT / "tools" / "mark.py"), *args, folder=Path.cwd())


def lab(*args: str) -> None:
    run("jupyter-lab", "book", "--MappingKernelManager.transport_encryption=auto", *args)


def test(*args: str) -> None:
    if args:
        run("python", "-m", "pytest", *args)
        return
    with ThreadPoolExecutor() as pool:  # side by side, to save a few minutes
        browser = pool.submit(run, "python", "-m", "pytest", "tests/browser", quiet=True)
        run("python", "-m", "pytest", "--ignore=tests/browser")
        print("Waiting for the browser tests.", flush=True)
        sys.stdout.buffer.write(browser.result())


def bench(*names: str) -> None:
    if names[:1] == ("evidence",):  # it takes the user's files
        run("python", str(ROOT / "tests" / "bench_evidence.py"), *names[1:], folder=Path.cwd())
        return
    usual = ("solvers", "capacity", "design", "loadtest", "site", "sliders", "workbench")
    for name in names or usual:
        os.environ["PYTHONPATH"] = str(ROOT / "tools")
        run("python", f"tests/bench_{name}.py")


def lint(*args: str) -> None:
    run("ruff", "check", ".", *args)
    run("ruff", "format", "--check", ".")
    run("mypy")


def refresh(*args: str) -> None:
    run("python", "tools/refresh.py", *args)


# Each task, and the extra that it needs.
NEEDS: dict[Callable[..., None], str] = {
    book: "html", site: "site", pdf: "pdf", assign: "assignments", mark: "assignments", lab: "lab",
    test: "test", bench: "test", lint: "dev", refresh: "html",
}  # fmt: skip
TASKS = {task.__name__: task for task in NEEDS}


def main(args: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an old Python meets first)
        sys.exit(f"Python 3.11 or newer is needed; this is {sys.version.split()[0]}.")
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack the letters of a path
        sys.stdout.reconfigure(errors="backslashreplace")
    if not args or args[0] in ("-h", "--help"):
        print(__doc__)
    elif args[0] not in TASKS:
        sys.exit(f"There is no task called {args[0]!r}. Choose from: {', '.join(TASKS)}.")
    elif args[0] in ("site", "pdf") and args[1:]:
        sys.exit(f"The task {args[0]} takes no arguments.")
    else:
        set_up(NEEDS[TASKS[args[0]]])
        TASKS[args[0]](*args[1:])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
