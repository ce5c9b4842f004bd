"""What a design must achieve: two of rate, head and spacing, and where they came from."""

from dataclasses import dataclass, replace
from typing import Literal

from kfield.design.calculators.drain_criteria import CRITERIA, read_criterion
from kfield.design.calculators.leaching_settings import read_leaching
from kfield.design.request.row import Request, quoted
from kfield.display import format_value, percent
from kfield.flow.drains.system import DrainSystem
from kfield.notes import Note, info, refusal
from kfield.phrases import listed, metres

_DEFAULT = CRITERIA["dutch-arable"]
_LEVEL_SETTINGS = ("water_table_depth", "drain_depth", "criterion")
_AGREEMENT = 0.005  # m; a head and a depth that were both rounded to the centimetre


@dataclass(frozen=True)
class _Offer:
    """What one authority says of the criterion. `origin` is None for the user's own numbers."""

    origin: str | None
    rate: float | None = None
    head: float | None = None
    depth: float | None = None

    @property
    def has_level(self) -> bool:
        return self.head is not None or self.depth is not None


@dataclass(frozen=True)
class Target:
    """`depth` is that of the water table midway, where the criterion is put that way.

    `least_depth` is what a named criterion asks of a water table that is being solved for.
    """

    solved: Literal["spacing", "head", "rate"]
    spacing: float | None
    rate: float | None
    head: float | None
    depth: float | None
    rate_origin: str | None = None
    level_origin: str | None = None
    least_depth: float | None = None

    @property
    def needs_drain_depth(self) -> bool:
        return self.head is None and self.depth is not None

    @property
    def uses_named_criterion(self) -> bool:
        return any(
            each.title in (self.rate_origin, self.level_origin) for each in CRITERIA.values()
        )

    @property
    def givens(self) -> dict[str, float | None]:
        return {"spacing": self.spacing, "head": self.head, "rate": self.rate}

    def completed(self, answer: float) -> tuple[float, float, float | None]:
        """Spacing, head and rate, with the one that was solved in its place."""
        rate = answer if self.solved == "rate" else self.rate
        return self.spacing or answer, self.head or answer, rate

    def words(self, system: DrainSystem | None = None) -> str:
        """The criterion for a reader, with the origin of what the user did not state.

        `system` is given for a falling water table, whose start and time it holds.
        """
        rate = None if self.rate is None else format_value(self.rate, "rate", "si")
        level = None if self.head is None else f"a head of {metres(self.head)}"
        if self.depth is not None:
            level = f"a water table {metres(self.depth)} deep"
        if system and system.initial_head is not None and system.time is not None:
            time = format_value(float(system.time), "days", "si")
            fall = f"a fall in {time} from a head of {metres(float(system.initial_head))}"
            return f"{fall} to {_credited(level, self.level_origin)}" if level else fall
        if rate and level and self.rate_origin == self.level_origin:
            return _credited(f"{rate} with {level}", self.rate_origin)
        parts = [(rate, self.rate_origin, "rate"), (level, self.level_origin, "depth")]
        return " with ".join(
            _credited(text, f"default {noun}" if origin == "default" else origin)
            for text, origin, noun in parts
            if text
        )


def read_target(request: Request, steady: bool) -> tuple[Target, list[Note]]:
    """The scenario's own values come first, then its named criterion, the options, the default."""
    spacing = request.number("spacing")
    own_level = _Offer(None, None, request.number("head"), request.number("water_table_depth"))
    own_rate, notes = _own_rate(request) if steady else (_Offer(None), [])
    if spacing is not None and own_level.has_level and (own_rate.rate is not None or not steady):
        raise refusal(
            "nothing-to-solve",
            f"The design gives {listed(['a rate'] * steady + ['a head', 'a spacing'])}, which "
            "leaves nothing to solve. Clear the one that you want to know.",
            request.place("spacing"),
        )
    solved: Literal["spacing", "head", "rate"] = (
        "spacing" if spacing is None else "rate" if own_level.has_level else "head"
    )
    offers = [own_rate, own_level, *_fallbacks(request)]
    rate = level = _Offer(None)
    if steady and solved != "rate":
        rate = next(offer for offer in offers if offer.rate is not None)
    if solved != "head":
        level = next(offer for offer in offers if offer.has_level)
    if "default" in (rate.origin, level.origin):
        notes.append(_default_note(request))
    target = Target(solved, spacing, rate.rate, level.head, level.depth, rate.origin, level.origin)
    if solved == "head":
        target = replace(target, least_depth=rate.depth if target.uses_named_criterion else None)
    return target, notes


def with_head(target: Target, drain_depth: float | None, request: Request) -> Target:
    """The target with its water-table depth turned into a head."""
    if drain_depth is None or target.depth is None:
        return target
    head = round(drain_depth - target.depth, 12)
    if head <= 0:
        remedy = "Ask for a shallower water table, or deeper drains."
        if request.asker == "default":
            remedy = "Pass a smaller --design-depth, or a --design-head."
        blamed = [name for name in _LEVEL_SETTINGS if request.has(name)]
        raise refusal(
            "water-table-below-drains",
            f"Drains {metres(drain_depth)} deep cannot hold the water table "
            f"{metres(target.depth)} deep. {remedy}",
            request.place(blamed[0] if blamed else "source"),
        )
    if target.head is not None and abs(target.head - head) > _AGREEMENT:
        raise refusal(
            "conflicting-settings",
            f"A water table {metres(target.depth)} deep is a head of {metres(head)} above these "
            f"drains, but the head is given as {metres(target.head)}. Keep one of the two.",
            request.place("head"),
        )
    return replace(target, head=target.head or head)


def _own_rate(request: Request) -> tuple[_Offer, list[Note]]:
    rate = request.number("rate")
    leaching, notes = read_leaching(request.scenario.settings, request.scenario.places, quoted)
    if leaching is None:
        return _Offer(None, rate), []
    if rate is not None:
        raise refusal(
            "conflicting-settings",
            "The design gives a rate, and also the salinities from which a leaching rate follows. "
            "Keep one of the two.",
            request.place("rate"),
        )
    if leaching.rate <= 0:
        raise refusal(
            "no-leaching-needed",
            "Water without salt needs no leaching, so no drainage rate follows. Give a rate.",
            request.place("ec_irrigation"),
        )
    requirement = percent(round(float(leaching.leaching_requirement), 3))
    return _Offer(f"leaching requirement {requirement}", float(leaching.rate)), notes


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


def _default_note(request: Request) -> Note:
    ways = (
        "--design-rate and --design-depth or --design-head, with --criterion, or in a Design table"
    )
    if request.asker == "python":
        ways = "rate and water_table_depth or head, or with criterion"
    return info(
        "default-criterion",
        f"Where no criterion was given, designs use the default: {_DEFAULT.rate * 1000:g} mm/d "
        f"with a water table {_DEFAULT.water_table_depth:g} m deep. Set your own with {ways}.",
    )


def _credited(text: str, origin: str | None) -> str:
    return f"{text} ({origin})" if origin else text
