"""What `kfield leaching` prints."""

from kfield.design.calculators.leaching_calculator import LeachingResult
from kfield.display import UnitSystem, format_value, percent


def leaching_lines(result: LeachingResult, units: UnitSystem) -> list[str]:
    """The salt balance, then the gradients, each only if it was asked for."""
    lines = []
    if result.leaching_requirement is not None:
        lines += [
            "Salt balance (Gabriels)",
            f"  Leaching requirement  {percent(round(result.leaching_requirement, 3))}",
            f"  Irrigation            {format_value(result.irrigation or 0, 'rate', units)}",
            f"  Drainage rate         {format_value(result.rate or 0, 'rate', units)}",
            f"  Root-zone salinity    {result.salinity_class}",
        ]
    if result.gradients:
        lines.append("Vertical gradient")
    for pair in result.gradients:
        span = " to ".join(
            format_value(depth, "length", units) for depth in (pair.top, pair.bottom)
        )
        flow = "upward" if pair.gradient > 0 else "downward" if pair.gradient else "no vertical"
        size = format_value(abs(pair.gradient), "number", units)
        lines.append(f"  {span:<21} {size}, {flow} flow")
    return lines
