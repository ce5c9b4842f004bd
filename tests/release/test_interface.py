"""The public interface is the list in interface.txt, and the manual documents all of it."""

import ast
import inspect
import re
from pathlib import Path

import pytest
import typer

import kfield
from kfield.cli.app import app
from kfield.fielddata import SCENARIO_SETTINGS
from tests.conftest import ROOT

PINNED = set(Path(__file__).with_name("interface.txt").read_text("utf-8").splitlines())
# Between them, these fill every key of the calculators' results.
CALCULATIONS = (
    "spacing --rate 8mm/d --head 0.6 --layer 1:1.5 --drain-radius 0.1 --method all",
    "wells --rate 2mm/d --head 2.5 --layer 5:40 --well-radius 0.15",
    "leaching --ec-irrigation 1 --ec-drainage 8 --consumptive-use 8mm/d "
    "--piezometer 2:1 --piezometer 4:1.2",
)


def members(prefix, owner, names):
    for name in names:
        yield f"python {prefix}.{name}"
        member = getattr(owner, name)
        if inspect.isfunction(member):
            for parameter in inspect.signature(member).parameters.values():
                if parameter.name != "self":
                    bare = parameter.replace(annotation=parameter.empty)
                    yield f"python {prefix}.{name}({bare})"


def python_names():
    yield from members("kfield", kfield, kfield.__all__)
    yield from members("kfield.figures", kfield.figures, kfield.figures.__all__)
    yield from members("kfield.Study", kfield.Study, ("design", "to_dict", "write"))
    yield from (f"python kfield.Study.design({name}=None)" for name in SCENARIO_SETTINGS)


def options():
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}"
        flags = [flag for option in command.params for flag in option.opts if flag[0] == "-"]
        yield from (f"command {name} {flag}" for flag in flags if name != "analyze")


def report_keys():
    schema = kfield.json_schema()
    for name, record in {"Report": schema, **schema["$defs"]}.items():
        yield from (f"json {name}.{key}" for key in record["properties"])


def keys_in(value, path):
    if isinstance(value, list):
        for item in value:
            yield from keys_in(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys_in(item, f"{path}.{key}")


@pytest.fixture
def offered(command):
    lines = {*python_names(), *options(), *report_keys()}
    for call in map(str.split, CALCULATIONS):
        lines.update(keys_in(command(*call, "--json").json["results"], f"json {call[0]}"))
    return lines


def test_nothing_was_withdrawn(offered):
    assert not sorted(PINNED - offered)


def test_nothing_became_public_by_accident(offered):
    assert not sorted(offered - PINNED), "add these lines to interface.txt if they are meant"


@pytest.mark.parametrize(
    ("page", "pattern"),
    [
        ("python.md", r"python [\w.]*\.(\w+)"),
        ("commands.md", r"command \w+ (\S+)"),
        ("json.md", r"json [\w.]*\.(\w+)"),
    ],
)
def test_the_manual_names_all_of_it(page, pattern):
    written = set(re.findall(r"[\w-]+", (ROOT / "docs" / page).read_text("utf-8")))
    names = {match[1] for line in PINNED if (match := re.fullmatch(pattern, line))}
    assert names
    assert not sorted(names - written)


def test_the_manual_explains_every_note_code_and_no_other():
    nodes = [
        node
        for path in (ROOT / "kfield").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]
    given = {
        node.args[0].value
        for node in nodes
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", None) in ("info", "warning", "error", "refusal")
        and isinstance(node.args[0], ast.Constant)
    }
    texts = {node.value for node in nodes if isinstance(node, ast.Constant)}
    explained = re.findall(r"^\| `([\w-]+)`", (ROOT / "docs/notes.md").read_text("utf-8"), re.M)
    assert len(explained) == len(set(explained))
    assert not sorted(given - set(explained))
    assert not sorted(set(explained) - texts)
