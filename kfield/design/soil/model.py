"""The soil of a design, with each K either a number or a term that was fitted."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from kfield.design.soil.sources import Source, Term
from kfield.design.soil.uncertain import Points, Uncertain
from kfield.flow.drains.system import DrainSystem
from kfield.flow.layers import Layer, Number

Value = float | Term


@dataclass(frozen=True)
class SoilLayer:
    k: Value
    thickness: float
    kv: float | None = None
    source: Source | None = None


@dataclass(frozen=True)
class Soil:
    """The fitted part of a `DrainSystem`, under the same names. None is a term left out."""

    ka: Value | None = None
    layers: tuple[SoilLayer, ...] = ()
    ka_per_head: Term | None = None
    kb_d: Term | None = None
    entrance_resistance: Term | None = None
    porosity: Term | None = None

    def quantities(self) -> list[Uncertain]:
        """Every uncertain quantity that this soil uses, once."""
        values = [self.ka, self.ka_per_head, self.kb_d, self.entrance_resistance, self.porosity]
        values += [layer.k for layer in self.layers]
        return list(dict.fromkeys(each.quantity for each in values if isinstance(each, Term)))

    def at_estimates(self, drain: DrainSystem) -> DrainSystem:
        """`drain` in this soil, with every term at its estimate."""
        return self._around(drain, lambda term: term.value)

    def in_trials(self, drain: DrainSystem, trials: Points) -> DrainSystem:
        """`drain` in this soil, with every term as an array over the trials."""
        return self._around(
            drain, lambda term: trials[term.quantity][..., term.index] * term.factor
        )

    def _around(self, drain: DrainSystem, read: Callable[[Term], Number]) -> DrainSystem:
        def number(value: Value) -> Number:
            return read(value) if isinstance(value, Term) else value

        resistance = self.entrance_resistance
        return replace(
            drain,
            ka=number(self.ka or 0.0),
            layers=tuple(Layer(number(each.k), each.thickness, each.kv) for each in self.layers),
            ka_per_head=read(self.ka_per_head) if self.ka_per_head else None,
            kb_d=read(self.kb_d) if self.kb_d else None,
            entrance_resistance=read(resistance) if resistance else drain.entrance_resistance,
            porosity=read(self.porosity) if self.porosity else drain.porosity,
        )
