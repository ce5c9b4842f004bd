import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def field_data():
    """The folder of real workbooks, which belong to other people and are not in the project."""
    folder = ROOT.parent / "shared" / "field-data"
    if not folder.is_dir():
        pytest.skip("the real field workbooks are not in ../shared/field-data")
    return folder


@pytest.fixture(scope="session")
def book_workbook():
    return ROOT / "data" / "ilri-examples.xlsx"


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Run `kfield` with these arguments in an empty folder. A fault of its own is raised."""
    from kfield.cli.app import run

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KFIELD_DEBUG", "1")

    def kfield(*arguments):
        capsys.readouterr()
        status = run([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return kfield
