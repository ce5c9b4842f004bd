"""National drainage criteria, as Gabriels (1983) gives them."""

from dataclasses import dataclass

from kfield.notes import NOWHERE, Place, refusal


@dataclass(frozen=True)
class Criterion:
    """At `rate`, the water table midway may come no closer to the surface than this depth."""

    title: str
    rate: float
    water_table_depth: float


CRITERIA = {
    "dutch-arable": Criterion("Dutch arable land", 0.007, 0.5),
    "dutch-grassland": Criterion("Dutch grassland", 0.007, 0.4),
    "french": Criterion("France", 0.009, 0.3),
}


def read_criterion(given: object, label: str = "--criterion", place: Place = NOWHERE) -> Criterion:
    """The criterion of that name, in any letter case, with spaces or hyphens."""
    name = "-".join(str(given).casefold().replace("_", " ").replace("-", " ").split())
    if name not in CRITERIA:
        raise refusal(
            "unknown-criterion",
            f'{label}: "{given}" is not a criterion. Use one of {", ".join(CRITERIA)}.',
            place,
        )
    return CRITERIA[name]
