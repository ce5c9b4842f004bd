"""What a design must achieve: two of rate, head and spacing, and where they came from."""

from dataclasses import dataclass, replace
from typing import Literal

from kfield.design.drain_criteria import CRITERIA, read_criterion
from kfield.design.request import Request, listed
from kfield.display import format_value
from kfield.notes import Note, info, refusal

_DEFAULT = CRITERIA["dutch-arable"]
_AGREEMENT = 0.005  # m; a head and a depth that were both rounded to the centimetre


@dataclass(frozen=True)
class _Offer:
    """What one authority says of the criterion. `origin` is None for the user's own numbers."""

    origin: str | None
    rate: float | None = None
    head: float | None = None
    depth: float | None = None


@dataclass(frozen=True)
class Target:
    """`depth` is that of the water table midway, where the criterion is put that way."""

    solved: Literal["spacing", "head", "rate"]
    spacing: float | None
    rate: float | None
    head: float | None
    depth: float | None
    rate_origin: str | None = None
    level_origin: str | None = None

    @property
    def needs_drain_depth(self) -> bool:
        return self.head is None and self.depth is not None

    @property
    def givens(self) -> dict[str, float | None]:
        return {"spacing": self.spacing, "head": self.head, "rate": self.rate}

    def completed(self, answer: float) -> tuple[float, float, float | None]:
        """Spacing, head and rate, with the one that was solved in its place."""
        rate = answer if self.solved == "rate" else self.rate
        return self.spacing or answer, self.head or answer, rate

    def words(self) -> str:
        """The criterion for a reader, with the origin of what the user did not state."""
        rate = None if self.rate is None else format_value(self.rate, "rate", "si")
        level = None if self.head is None else f"a head of {metres(self.head)}"
        if self.depth is not None:
            level = f"a water table {metres(self.depth)} deep"
        if rate and level and self.rate_origin == self.level_origin:
            return _credited(f"{rate} with {level}", self.rate_origin)
        parts = [(rate, self.rate_origin), (level, self.level_origin)]
        return " with ".join(_credited(text, origin) for text, origin in parts if text)

    def notes(self) -> list[Note]:
        if "default" not in (self.rate_origin, self.level_origin):
            return []
        return [
            info(
                "default-criterion",
                "Where no criterion was given, designs use the default: "
                f"{format_value(_DEFAULT.rate, 'rate', 'si')} with a water table "
                f"{metres(_DEFAULT.water_table_depth)} deep. Set your own with --design-rate and "
                "--design-depth or --design-head, with --criterion, or in a Design table.",
            )
        ]


def metres(length: float) -> str:
    return format_value(length, "length", "si")


def read_target(request: Request, method: str | None, steady: bool) -> Target:
    """The scenario's own values come first, then its named criterion, the options, the default."""
    well = "well_" if method == "wells" else ""
    spacing = request.number("spacing", f"{well}spacing")
    own = _Offer(
        None,
        request.number("rate"),
        request.number("head", f"{well}head"),
        request.number("water_table_depth"),
    )
    has_level = own.head is not None or own.depth is not None
    if spacing is not None and has_level and (own.rate is not None or not steady):
        raise refusal(
            "nothing-to-solve",
            f"The design gives {listed(['a rate'] * steady + ['a head', 'a spacing'])}, which "
            "leaves nothing to solve. Clear the one that you want to know.",
            request.place("spacing"),
        )
    solved: Literal["spacing", "head", "rate"] = (
        "spacing" if spacing is None else "rate" if has_level else "head"
    )
    offers = [own, *_fallbacks(request)]
    rate = next(offer for offer in offers if offer.rate is not None)
    level = next(offer for offer in offers if (offer.head, offer.depth) != (None, None))
    if solved == "rate" or not steady:
        rate = _Offer(None)
    if solved == "head":
        level = _Offer(None)
    return Target(solved, spacing, rate.rate, level.head, level.depth, rate.origin, level.origin)


def with_head(target: Target, drain_depth: float | None, request: Request) -> Target:
    """The target with its water-table depth turned into a head, and checked against the drains."""
    if drain_depth is None:
        return target
    if target.depth is None:
        if target.head is not None and target.head > drain_depth + _AGREEMENT:
            raise refusal(
                "head-above-surface",
                f"A head of {metres(target.head)} puts the water table above the surface, since "
                f"the drains are {metres(drain_depth)} deep. Give a lower head "
                "(--design-head) or deeper drains (--drain-depth).",
                request.place("head"),
            )
        return target
    head = round(drain_depth - target.depth, 12)
    if head <= 0:
        raise refusal(
            "water-table-below-drains",
            f"Drains {metres(drain_depth)} deep cannot hold the water table "
            f"{metres(target.depth)} deep. Give a shallower water table (--design-depth) or "
            "deeper drains (--drain-depth).",
            request.place("water_table_depth"),
        )
    if target.head is not None and abs(target.head - head) > _AGREEMENT:
        raise refusal(
            "conflicting-settings",
            f"A water table {metres(target.depth)} deep is a head of {metres(head)} above these "
            f"drains, but the head is given as {metres(target.head)}. Keep one of the two.",
            request.place("head"),
        )
    return replace(target, head=target.head or head)


def _fallbacks(request: Request) -> list[_Offer]:
    options = request.options
    offers = []
    for name in (request.scenario.settings.get("criterion"), options.criterion):
        if name is not None:
            named = read_criterion(name, "criterion", request.place("criterion"))
            offers.append(_Offer(named.title, named.rate, depth=named.water_table_depth))
    return [
        *offers,
        _Offer(None, options.design_rate, options.design_head, options.design_depth),
        _Offer("default", _DEFAULT.rate, depth=_DEFAULT.water_table_depth),
    ]


def _credited(text: str, origin: str | None) -> str:
    return f"{text} ({origin})" if origin else text
