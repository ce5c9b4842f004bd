"""Speed and memory, each as a ratio to a baseline measured in the same run.

    python benchmarks/speed.py            everything; about ten minutes
    python benchmarks/speed.py log start  only these parts

Commands are timed as whole processes, the best of a few turns taken in alternation. The exit
status is 1 if a target is missed. Peak memory needs Linux or macOS.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from benchmarks import speed_inputs

FOLDER = Path(tempfile.gettempdir()) / "kfield-speed"
KFIELD = [sys.executable, "-m", "kfield"]
GEOMETRY = ["--spacing", "20", "--drain-depth", "1.2"]

# What a user would otherwise write.
SCRIPT = """
import sys
import pandas as pd
import statsmodels.api as sm
time, q, h, he = (column for _, column in pd.read_excel(sys.argv[1], engine="openpyxl").items())
print(sm.OLS(q / (h - he), sm.add_constant(h + he)).fit().params)
"""
# What no program built on these libraries can beat.
FLOOR = """
import sys
import pandas
import statsmodels.api
from python_calamine import CalamineWorkbook
CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0).to_python()
"""


@dataclass
class Cost:
    seconds: float
    gigabytes: float


def measure(command):
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"Status {process.returncode} from {command}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss * unit / 1e9)


def best_of(turns, *commands):
    costs = [[measure(command) for command in commands] for _ in range(turns)]
    return [min(column, key=lambda cost: cost.seconds) for column in zip(*costs, strict=True)]


def workbook(kind, size):
    """Made in another process, because a child's peak memory starts from its parent's."""
    path = FOLDER / f"{kind}-{size}.xlsx"
    if not path.exists():
        FOLDER.mkdir(exist_ok=True)
        subprocess.run([sys.executable, speed_inputs.__file__, kind, str(size), path], check=True)
    return path


def analyse(path, *options):
    return [*KFIELD, "analyse", path, *GEOMETRY, *options]


def python(code, *arguments):
    return [sys.executable, "-c", code, *arguments]


def ratio(label, ours, baseline, most):
    value = ours.seconds / baseline.seconds
    return label, f"{value:.2f} ({ours.seconds:.2f} s / {baseline.seconds:.2f} s)", most, value


def log():
    path = workbook("log", 100_000)
    report = FOLDER / "report"
    as_json, page, script, floor = best_of(
        5,
        analyse(path, "--json"),
        analyse(path, "--format", "html,json", "-o", report),
        python(SCRIPT, path),
        python(FLOOR, path),
    )
    yield ratio("100,000 rows, --json, over the script", as_json, script, 0.5)
    yield ratio("100,000 rows, --json, over the floor", as_json, floor, 1.5)
    yield ratio("100,000 rows, HTML and JSON, over the script", page, script, 0.75)
    megabytes = (report / "report.html").stat().st_size / 1e6
    yield "100,000 rows, the page in MB", f"{megabytes:.2f}", 3, megabytes


def million():
    path = workbook("log", 1_000_000)
    ours, script = best_of(2, analyse(path, "--json"), python(SCRIPT, path))
    yield ratio("1,000,000 rows, --json, over the script", ours, script, 0.25)
    yield "1,000,000 rows, peak memory in GB", f"{ours.gigabytes:.2f}", 1.5, ours.gigabytes


def scaling():
    for kind, size in (("log", 100_000), ("plots", 100), ("holes", 1000)):
        small, large = best_of(
            2, *(analyse(workbook(kind, n), "--json") for n in (size, 10 * size))
        )
        label = f"{10 * size:,} over {size:,} {'rows' if kind == 'log' else kind}"
        yield ratio(f"{label}, time", large, small, 12)
        memory = large.gigabytes / small.gigabytes
        yield f"{label}, memory", f"{memory:.2f}", 12, memory


def start():
    ours, pandas = best_of(7, [*KFIELD, "--help"], python("import pandas"))
    yield ratio("kfield --help over import pandas", ours, pandas, 1)


def plots():
    import kfield

    frames = {count: speed_inputs.plots(count) for count in (10, 1000)}
    for count, tables in frames.items():  # the first turn pays for the imports
        began = time.perf_counter()
        kfield.analyse(tables, spacing=20, drain_depth=1.2)
        rate = count / (time.perf_counter() - began)
    yield "Plots of 20 readings a second, with designs", f"{rate:.0f}", None, rate


def hooghoudt_spacing(rate, head, ka, kb, depth, radius):
    """One case at a time, written without kfield."""
    from scipy.optimize import brentq

    def excess(spacing):
        x = 2 * math.pi * depth / spacing
        if x <= 0.5:
            f = math.pi**2 / (4 * x) + math.log(x / (2 * math.pi))
        else:
            f = sum(
                4 * math.exp(-2 * n * x) / (n * -math.expm1(-2 * n * x)) for n in range(1, 20, 2)
            )
        d = min(math.pi * spacing / 8 / (math.log(spacing / (math.pi * radius)) + f), depth)
        return 8 * kb * d * head + 4 * ka * head**2 - rate * spacing**2

    return brentq(excess, 1, 2000)


def spacings():
    import numpy as np

    import kfield

    lowest, highest = (0.002, 0.3, 0.1, 0.1, 0.5, 0.04), (0.012, 1.0, 2.0, 3.0, 8.0, 0.15)
    cases = np.random.default_rng(1).uniform(lowest, highest, (100_000, 6))
    rate, head, ka, kb, depth, radius = cases.T.copy()
    array_times, loop_times = [], []
    for _ in range(3):
        began = time.perf_counter()
        ours = kfield.drain_spacing(
            rate=rate,
            head=head,
            ka=ka,
            layers=[(kb, depth)],
            drain_radius=radius,
            method="hooghoudt",
        )
        array_times.append(time.perf_counter() - began)
        began = time.perf_counter()
        looped = [hooghoudt_spacing(*case) for case in cases.tolist()]
        loop_times.append(time.perf_counter() - began)
    share = min(array_times) / min(loop_times)
    shown = f"{share:.4f} ({1 / share:.0f} times as fast)"
    yield "100,000 Hooghoudt spacings over a brentq loop", shown, 0.02, share
    difference = np.max(np.abs(ours / looped - 1))
    yield "Their largest relative difference", f"{difference:.0e}", 1e-6, difference


PARTS = {part.__name__: part for part in (log, million, scaling, start, plots, spacings)}


def main(names):
    missed = False
    print("| Measure | Result | At most |\n| --- | --- | --- |")
    for name in names or PARTS:
        for label, shown, most, value in PARTS[name]():
            is_miss = most is not None and not value <= most
            missed |= is_miss
            print(f"| {label} | {shown}{' MISSED' * is_miss} | {most or ''} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
