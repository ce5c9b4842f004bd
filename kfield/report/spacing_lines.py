"""What `kfield spacing` prints."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from kfield.design.calculators.drain_result import DrainResult
from kfield.display import UnitSystem, format_value, shown, significant
from kfield.flow.drains.methods import METHODS


def spacing_lines(result: DrainResult, drain_depth: float | None, units: UnitSystem) -> list[str]:
    """The solved quantity first, then what was given, then the method's working."""
    main = _main(result, units)
    rows = [(result.solved, f"{main.pop(result.solved)}   solved"), *main.items()]
    if drain_depth is not None and drain_depth >= result.head:
        rows.append(("water table depth", format_value(drain_depth - result.head, "length", units)))
    rows += _working(result, units)
    return [
        f"Drains by {METHODS[result.method].title}   (--method {result.method})",
        *(f"  {name.capitalize():<21}{text}" for name, text in rows),
    ]


def comparison_lines(results: Sequence[DrainResult], suitable: str, units: UnitSystem) -> list[str]:
    """One row for each method. The `suitable` one is marked, and any with a warning."""
    lines = [f"{'Method':<20}{'Spacing':<12}{'Head':<12}Rate"]
    for result in results:
        main = _main(result, units)
        marks = ["suits this profile"] * (result.method == suitable)
        marks += ["see its warning"] * any(note.level == "warning" for note in result.notes)
        cells = "".join(f"{main.get(name, ''):<11} " for name in ("spacing", "head", "rate"))
        lines.append(f"{result.method:<20}{cells}{'; '.join(marks)}".rstrip())
    return lines


def _main(result: DrainResult, units: UnitSystem) -> dict[str, str]:
    main: dict[str, str] = {}
    for name, kind in (("spacing", "length"), ("head", "length"), ("rate", "rate")):
        value, unit = getattr(result, name), shown(kind, units)
        if name == result.solved:
            main[name] = f"{significant(value * unit.factor)} {unit.label}"
        elif value is not None:
            main[name] = format_value(value, kind, units, 4)
    return main


def _working(result: DrainResult, units: UnitSystem) -> Iterator[tuple[str, str]]:
    def length(value: float) -> str:
        return format_value(value, "length", units)

    if result.equivalent_depth:
        yield "equivalent depth", length(result.equivalent_depth)
    if result.geometry_factor:
        yield "geometry factor", format_value(result.geometry_factor, "number", units)
    if result.head_shares:
        for name, share in asdict(result.head_shares).items():
            if share or name != "entrance":
                yield f"{name} head", f"{length(share):<11} {share / result.head:.0%}"
    elif result.entrance_head:
        yield "entrance head", length(result.entrance_head)
    for point in result.head_curve or ():
        yield f"head at {format_value(point.rate, 'rate', units)}", length(point.head)
    if result.inflection:
        rate = format_value(result.inflection.rate, "rate", units)
        yield "inflection point", f"{length(result.inflection.head)} at {rate}"
