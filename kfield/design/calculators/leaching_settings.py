"""A user's settings, as numbers or typed text, turned into a salt balance with its notes."""

from collections.abc import Callable, Iterator, Mapping

from kfield.design.calculators.arrays import read_numbers
from kfield.display import percent
from kfield.fielddata import SCENARIO_SETTINGS
from kfield.flow.layers import Number
from kfield.flow.leaching import Leaching, salt_balance
from kfield.notes import NOWHERE, Note, Place, info, refusal, warning

_NEEDED = ("ec_irrigation", "ec_drainage", "consumptive_use")
LEACHING_KINDS = {name: str(SCENARIO_SETTINGS[name]) for name in (*_NEEDED, "rain", "ec_rain")}
_HEAVY_LEACHING = 0.5
_SALTIEST_RAIN = 1.0


def read_leaching(
    settings: Mapping[str, object],
    places: Mapping[str, Place],
    label: Callable[[str], str],
) -> tuple[Leaching | None, list[Note]]:
    """The salt balance that the settings in `LEACHING_KINDS` describe; None if none is given."""
    if all(settings.get(name) is None for name in LEACHING_KINDS):
        return None, []
    return one_balance(read_values(settings, places, label), places, label)


def read_values(
    settings: Mapping[str, object], places: Mapping[str, Place], label: Callable[[str], str]
) -> dict[str, Number]:
    """The arguments of `salt_balance`, as numbers or arrays."""
    values = {
        name: read_numbers(settings[name], kind, label(name), places.get(name, NOWHERE))
        for name, kind in LEACHING_KINDS.items()
        if settings.get(name) is not None
    }
    needed = (*_NEEDED, "rain") if "ec_rain" in values else _NEEDED
    if missing := [label(name) for name in needed if name not in values]:
        raise refusal(
            "leaching-incomplete",
            f"The leaching requirement also needs {' and '.join(missing)}.",
            next((places[name] for name in values if name in places), NOWHERE),
        )
    return values


def one_balance(
    values: Mapping[str, Number], places: Mapping[str, Place], label: Callable[[str], str]
) -> tuple[Leaching, list[Note]]:
    """A single case, with its notes."""
    place = places.get("ec_irrigation", NOWHERE)
    if values["ec_irrigation"] >= values["ec_drainage"]:
        raise refusal(
            "irrigation-too-saline",
            "The irrigation water must be less saline than the drainage water, or no amount of it "
            "can keep the salt balance. Check that the two are not swapped.",
            place,
        )
    found = salt_balance(**values)
    balance = Leaching(*map(float, (found.leaching_requirement, found.irrigation, found.rate)))
    return balance, list(_notes(balance, values, place, label))


def _notes(
    balance: Leaching, values: Mapping[str, Number], place: Place, label: Callable[[str], str]
) -> Iterator[Note]:
    if values.get("rain") and "ec_rain" not in values:
        message = f"The rain is taken as free of salt. Give {label('ec_rain')} if it is not."
        yield info("rain-without-salt", message, place)
    if values.get("ec_rain", 0) > _SALTIEST_RAIN:
        message = (
            f"Rain is seldom above {_SALTIEST_RAIN:g} dS/m. Check {label('ec_rain')} and its unit."
        )
        yield warning("saline-rain", message, place)
    if balance.irrigation == 0:
        yield info(
            "rain-is-enough",
            "The rain alone meets the crop's use and leaches the salt. "
            "The drainage rate is its surplus.",
            place,
        )
    if balance.leaching_requirement > _HEAVY_LEACHING:
        yield warning(
            "heavy-leaching",
            f"{percent(round(float(balance.leaching_requirement), 2))} of the water would have to "
            "drain, more than the crop uses. Consider a more tolerant crop or fresher water.",
            place,
        )
