"""What the README, the manual and the notebooks show works as written."""

import re
import shlex
import shutil

import nbclient
import nbformat
import pytest

from tests.conftest import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("*/README.md"), *sorted(ROOT.glob("docs/**/*.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("kfield ")]


def name(path):
    return path.relative_to(ROOT).as_posix()


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=name)
def test_the_commands_succeed(page, clone, command):
    for arguments in commands(page):
        run = command(*arguments)
        assert run.status == 0, (arguments, run.err)
        assert run.out


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name)
def test_the_python_runs(page, clone):
    variables = {}
    for block in blocks(page, "python"):
        exec(compile(block, name(page), "exec"), variables)
    assert "kfield" in variables


def test_the_readme_shows_real_output(command, book_workbook):
    (shown,) = [block for block in blocks(ROOT / "README.md", "text") if "Plot 12.3" in block]
    printed = command("analyse", book_workbook, "--format", "json").out
    assert set(shown.splitlines()) <= set(printed.splitlines())


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_every_link_leads_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
        file, _, anchor = target.partition("#")
        linked = page.parent / file if file else page
        assert linked.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
            assert anchor in anchors, target


@pytest.mark.filterwarnings("ignore")  # the kernel's own; the notebook's are in its outputs
@pytest.mark.parametrize("path", NOTEBOOKS, ids=name)
def test_the_notebook_runs_without_a_warning_and_draws(path, clone):
    folder = clone / "notebooks"
    folder.mkdir()
    notebook = nbformat.read(path, as_version=4)
    nbclient.NotebookClient(notebook, timeout=600).execute(cwd=folder)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
    assert sum("image/png" in output.get("data", {}) for output in outputs) >= 2
