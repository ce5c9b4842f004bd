import io
from contextlib import redirect_stderr, redirect_stdout
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import kfield
from benchmarks.drain_fields import TRUTHS, hand_readings, logger_record
from kfield.cli.app import run
from tests.report.studies import AWKWARD_NAMES


@pytest.fixture(scope="package")
def book(book_workbook):
    return kfield.analyse(book_workbook)


@pytest.fixture(scope="package")
def awkward(tmp_path_factory):
    """A run on simulated plots and groups, each with a name that some format takes as markup."""
    rng = np.random.default_rng(7)
    tables = [logger_record(rng, TRUTHS["II"], events=6, step=5)]
    tables += [hand_readings(rng, TRUTHS["I"], 20) for _ in AWKWARD_NAMES[1:]]
    drains = pd.concat(tables, keys=AWKWARD_NAMES, names=["Plot"]).reset_index(0)
    known = pd.DataFrame({"Group": AWKWARD_NAMES * 3, "K (m/d)": rng.lognormal(0, 0.3, 18)})
    folder = tmp_path_factory.mktemp("awkward")
    paths = folder / f"drains_{'of_a_long_name_' * 8}.csv", folder / "holes.csv"
    headers = {"discharge": "Discharge (m/d)", "head": "Head (m)"}
    drains.rename(columns=headers).to_csv(paths[0], index=False)
    known.to_csv(paths[1], index=False)
    options = ["--spacing=20", "--drain-depth=1.2", "--format=html,xlsx,json,pdf", f"-o{folder}"]
    with redirect_stdout(io.StringIO()) as summary, redirect_stderr(io.StringIO()) as notes:
        assert run(["analyse", *map(str, paths), *options]) == 0, notes.getvalue()
    return SimpleNamespace(folder=folder, summary=summary.getvalue())
