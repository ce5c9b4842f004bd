"""The words for a result that the terminal summary and the report have in common."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from kfield.display import UnitSystem, format_estimate, format_value, percent, shown
from kfield.estimate import Estimate
from kfield.flow.drains.methods import METHODS
from kfield.notes import Note
from kfield.phrases import counted, listed
from kfield.report.sentences import sentence_in_units
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.holes import Hole, Survey
from kfield.results.plots import Plot, Textbook
from kfield.results.reading import TableReading


@dataclass(frozen=True)
class Term:
    """A quantity's symbol, its meaning in plain words, and its kind of unit."""

    symbol: str
    meaning: str
    kind: str


K_TERMS = {
    "ka": Term("Ka", "K above the drains", "conductivity"),
    "kb": Term("Kb", "K below the drains", "conductivity"),
    "kb_d": Term("Kb·d", "transmissivity below the drains", "transmissivity"),
    "ka_per_head": Term("λ", "Ka = λ × head", "per_day"),
}
HOLE_METHODS = {"auger": "auger hole", "inversed": "inversed auger hole", "known": "K as given"}
_PATTERNS = {
    "I": "flow below the drains",
    "II": "flow above the drains",
    "III": "flow above and below the drains",
    "IV": "flow above the drains, K rising with height",
}
_ROUNDING = 0.02  # of a cautious spacing
_SOLVED_KINDS = {"spacing": "length", "head": "length", "rate": "rate"}


def tally(labels: Iterable[str]) -> str:
    """`pattern I (12), refused (3)`, the commonest first."""
    return reasons(Counter(labels))


def titled(kind: str, name: str) -> str:
    """`Plot A`. A name such as `Plot 1` already says what it is."""
    if (kind, name) == ("survey", "all"):
        return "All holes"
    return name if name.casefold().startswith(kind) else f"{kind.title()} {name}"


def alarms(notes: Iterable[Note]) -> str:
    """`1 refusal and 2 warnings`, or nothing."""
    levels = Counter(note.level for note in notes)
    counts = {"refusal": levels["error"], "warning": levels["warning"]}
    return " and ".join(counted(number, noun) for noun, number in counts.items() if number)


def value_and_limits(estimate: Estimate, kind: str, units: UnitSystem) -> tuple[str, str | None]:
    """As `format_estimate`, with `14 or more` for a lower limit that has no upper one."""
    if estimate.lower is None or estimate.upper is not None:
        return format_estimate(estimate, kind, units)
    mirrored = replace(estimate, upper=2 * estimate.value - estimate.lower)
    value, limits = format_estimate(mirrored, kind, units)
    return value, limits and f"{limits.split()[0]} or more"


def to_the_digits_of(estimate: Estimate | None, value: float, kind: str, units: UnitSystem) -> str:
    """A value that stands beside an estimate, to the same decimal place."""
    return format_estimate(replace(estimate or Estimate(value), value=value), kind, units)[0]


def plot_outcome(plot: Plot) -> str:
    """`pattern I`, `no pattern` or `refused`."""
    if plot.status == "refused":
        return "refused"
    return f"pattern {plot.pattern}" if plot.pattern else "no pattern"


def plot_verdict(plot: Plot) -> str:
    """The pattern in words, and the procedure if it is not the pattern's own."""
    verdict = plot_outcome(plot) + (f", {_PATTERNS[plot.pattern]}" if plot.pattern else "")
    return "; ".join(filter(None, (verdict, imposed(plot))))


def imposed(plot: Plot) -> str | None:
    """`Procedure 2 imposed`, where the user overruled the pattern."""
    if plot.procedure and list(_PATTERNS)[plot.procedure - 1] != plot.pattern:
        return f"Procedure {plot.procedure} imposed"
    return None


def readings_used(plot: Plot) -> str:
    """`18 of 20 readings`."""
    return f"{plot.rows.used:,} of {counted(plot.rows.read, 'reading')}"


def leading_k(plot: Plot, textbook: bool) -> dict[str, Estimate]:
    """The conductivities that feed a design, by name. Kb·d stands in where Kb is unknown."""
    source: Plot | Textbook = plot.textbook if textbook else plot
    found = {name: k for name in K_TERMS if (k := getattr(source, name)) is not None}
    if "kb" in found:
        found.pop("kb_d", None)
    return found


def hole_verdict(hole: Hole) -> str:
    """The hole's method, or `refused`."""
    return HOLE_METHODS[hole.method] if hole.method and hole.status == "ok" else "refused"


def survey_size(survey: Survey) -> str:
    """`20 holes`, and how many more had a K of zero."""
    zeros = f", and {survey.n_zero:,} with a K of zero" if survey.n_zero else ""
    return counted(survey.n, "hole") + zeros


def leading_hole_k(hole: Hole, textbook: bool) -> Estimate | None:
    """The K that feeds the surveys."""
    return (hole.textbook.k if textbook else None) or hole.k


def leading_lower_k(hole: Hole, textbook: bool) -> Estimate | None:
    """The K of a deepened hole's lower layer that feeds the surveys."""
    return (hole.textbook.k_lower_layer if textbook else None) or hole.k_lower_layer


def design_answer(design: Design) -> tuple[Estimate | None, str]:
    """What the design was solved for, and that quantity's kind of unit."""
    answer = design.spacing if design.solved == "spacing" else design.solution
    return answer, _SOLVED_KINDS[design.solved]


def design_givens(design: Design, units: UnitSystem) -> str:
    """The criterion in words, and the spacing if that was given too."""
    criterion = sentence_in_units(design.criterion or "", units)
    if design.solved == "spacing" or design.spacing is None:
        return criterion
    return f"{criterion} at a spacing of {format_value(design.spacing.value, 'length', units)}"


def cautious_spacing(design: Design, units: UnitSystem) -> str | None:
    """The spacing's lower limit with its unit; None if no spacing is safe.

    It has the limits' digits, unless those are so few that it would be another spacing.
    """
    if design.solved != "spacing" or design.spacing is None or not design.spacing.lower:
        return None
    limits = value_and_limits(design.spacing, "length", units)[1]
    if limits is None:
        return None
    unit, lower = shown("length", units), limits.split()[0]
    if not math.isclose(float(lower), design.spacing.lower * unit.factor, rel_tol=_ROUNDING):
        return format_value(design.spacing.lower, "length", units)
    return f"{lower} {unit.label}"


def one_sided(findings: Findings) -> str:
    """The confidence with which the truth lies above a lower limit: 95% for 90% limits."""
    return percent((1 + findings.confidence) / 2)


def method_name(method: str | None) -> str:
    """`Ernst (1976)` for `ernst-1976`."""
    return METHODS[method].title if method in METHODS else (method or "").title()


def reasons(rows_by_reason: Mapping[str, int]) -> str:
    """`rising limb (40), no flow (3)`, the commonest first."""
    ordered = Counter(rows_by_reason).most_common()
    return ", ".join(f"{reason} ({number:,})" for reason, number in ordered)


def role_name(role: str) -> str:
    """`drain depth` for the role `drain-depth`."""
    return role.capitalize() if role in ("k", "ka", "kv") else role.replace("-", " ")


def table_place(findings: Findings, table: TableReading) -> str:
    """The table's cells, and its file if the study has several."""
    is_named = len(findings.inputs) < 2 or table.cells.startswith(table.file)
    return table.cells if is_named else f"{table.file}, {table.cells}"


def quoted(headers: Sequence[str], most: int) -> str:
    """`"Rain", "Notes" and 4 more`."""
    return listed([f'"{header}"' for header in headers], most)
