"""What `kfield wells` prints."""

from kfield.design.calculators.well_calculator import WellResult
from kfield.display import UnitSystem, format_value


def well_lines(result: WellResult, units: UnitSystem) -> list[str]:
    """The solved quantity first, then what follows from it, then the water table."""

    def length(value: float) -> str:
        return format_value(value, "length", units)

    main = {
        "spacing": length(result.spacing),
        "head": length(result.head),
        "rate": format_value(result.rate, "rate", units),
    }
    rows = {result.solved: f"{main.pop(result.solved)}   solved"} | main
    if result.long_side and result.short_side:
        rows["sides"] = f"{length(result.long_side)} by {length(result.short_side)}"
    rows["discharge"] = f"{format_value(result.discharge, 'flow', units)} from each well"
    rows["radius of influence"] = length(result.radius_of_influence)
    if result.entrance_head:
        rows["entrance head"] = length(result.entrance_head)
    if result.equivalent_k is not None:
        rows["equivalent K"] = format_value(result.equivalent_k, "conductivity", units)
    rows["checked head"] = f"{length(result.checked_head)} by Laplace's equation"
    return [
        f"Wells, {result.grid} grid (Oosterbaan)",
        *(f"  {name[0].upper() + name[1:]:<21}{text}" for name, text in rows.items()),
        "Water table",
        f"  {'Distance':<21}Head",
        *(f"  {length(at.distance):<21}{length(at.head)}" for at in result.water_table),
    ]
