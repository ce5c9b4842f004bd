"""Run kfield from a clone with nothing but Python: `python dev.py demo` or `test`.

`lint`, `wheel` and `oldest` are for contributors. The first run makes a virtual environment in
`.venv` and installs what the task needs.
"""

import hashlib
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
EXAMPLE = "data/ilri-examples.xlsx"
PYTEST = ("-m", "pytest", "--numprocesses=auto", "--maxprocesses=4")


def run(*command, folder=ROOT):
    status = subprocess.run([str(part) for part in command], cwd=folder).returncode
    if status:
        sys.exit(status)


def environment(folder):
    """The Python of the virtual environment in `folder`, which is made if it is not there."""
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists() or not list(python.parent.glob("pip*")):
        print(f"Making a virtual environment in {folder}", flush=True)
        venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    return python


def install(python, *requirements):
    run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *requirements)


def project(extras=""):
    """The Python of `.venv`, with kfield and these extras installed."""
    python = environment(ROOT / ".venv")
    settings = (ROOT / "pyproject.toml").read_bytes() + f"{ROOT}{extras}".encode()
    stamp = ROOT / ".venv" / f"installed-{hashlib.sha256(settings).hexdigest()[:16]}"
    if not stamp.exists():
        print("Installing kfield and its dependencies; this takes a minute or two", flush=True)
        install(python, "--editable", f".{extras}")
        stamp.touch()
    return python


def demo(*arguments):
    run(project(), "-m", "kfield", "analyse", EXAMPLE, *arguments)


def test(*arguments):
    run(project("[pdf,test]"), *PYTEST, *arguments)


def lint():
    tools = project("[pdf,lint]").parent
    run(tools / "ruff", "check")
    run(tools / "ruff", "format", "--check")
    run(tools / "mypy", "--strict", "kfield")
    run(tools / "lint-imports")


def wheel():
    """Build the sdist, and the wheel from it; then run every command from that wheel alone."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        run(project("[pdf,lint]"), "-m", "build", "--outdir", folder)
        python = environment(folder / "environment")
        install(python, f"{next(folder.glob('*.whl'))}[pdf]")
        for command in (
            "template blank.xlsx",
            "template example.xlsx --example",
            "analyse example.xlsx --format html,xlsx,json,pdf",
            "spacing --rate 8mm/d --head 0.6 --ka 0.5 --layer 1.0:1.5 --drain-radius 0.1",
            "wells --rate 2mm/d --head 2.5 --ka 5 --layer 5:40 --well-radius 0.15 --grid square",
            "leaching --ec-irrigation 1 --ec-drainage 8 --consumptive-use 0.35in/d",
        ):
            run(python.parent / "kfield", *command.split(), folder=folder)


def oldest(*arguments):
    """Run the tests with each dependency at the lower bound that pyproject.toml states."""
    import tomllib

    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    bounds = settings["dependencies"] + settings["optional-dependencies"]["pdf"]
    with tempfile.TemporaryDirectory() as scratch:
        python = environment(Path(scratch))
        install(python, "--editable", ".[test]", *(bound.replace(">=", "==") for bound in bounds))
        run(python, *PYTEST, *arguments)


TASKS = {task.__name__: task for task in (demo, test, lint, wheel, oldest)}

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("kfield needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(f"Usage: python dev.py {'|'.join(TASKS)}")
    TASKS[sys.argv[1]](*sys.argv[2:])
