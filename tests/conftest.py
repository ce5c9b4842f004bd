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
