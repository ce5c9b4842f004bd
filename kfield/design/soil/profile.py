"""From a design's source and its Layers table to its soil."""

from dataclasses import replace

from kfield.design.request.row import Request
from kfield.design.request.site import Site, barrier_of, first_given, own_thickness, thickness_below
from kfield.design.soil.model import Soil, SoilLayer, Value
from kfield.design.soil.sources import (
    PlotTerms,
    Source,
    Term,
    choices,
    describe,
    find_source,
    plot_terms,
    survey_term,
)
from kfield.display import format_value
from kfield.fielddata import ScenarioLayer
from kfield.flow.drains.equivalent_depth import equivalent_depth
from kfield.notes import Note, Place, info, refusal, warning
from kfield.phrases import metres
from kfield.quantities import read_quantity
from kfield.results.findings import Findings
from kfield.results.holes import LOWER_LAYER, Survey
from kfield.results.plots import Plot


class Profile:
    """One design's soil. A source that is named twice is read once, and so is one quantity.

    The plot `runner_up` enters with the fit of its second pattern.
    """

    def __init__(
        self,
        findings: Findings,
        request: Request,
        source: Source | None,
        site: Site,
        runner_up: Plot | None = None,
    ) -> None:
        self.request, self.source, self.site = request, source, site
        self._findings, self._runner_up = findings, runner_up
        self.plots: dict[str, PlotTerms] = {}
        self._groups: dict[str, Term] = {}
        self.notes: list[Note] = []
        layers = request.scenario.layers
        named = [self._source_of(layer) for layer in layers]
        self._surveys = [each for each in (source, *named) if isinstance(each, Survey)]
        self.soil = self._soil(tuple(map(self._layer, layers, named, site.thicknesses)))

    def close_calls(self) -> list[tuple[Plot, str]]:
        """Each plot in use whose pattern has a runner-up, with that pattern. The book has none."""
        plots = [] if self._findings.textbook else [terms.plot for terms in self.plots.values()]
        return [(plot, plot.runner_up_fit.pattern) for plot in plots if plot.runner_up_fit]

    def with_runner_up(self, plot: Plot) -> "Profile":
        return Profile(self._findings, self.request, self.source, self.site, plot)

    @property
    def own(self) -> PlotTerms | None:
        """The terms of the design's source, if that is a plot."""
        return self.plots[self.source.name] if isinstance(self.source, Plot) else None

    @property
    def own_kb(self) -> Term | None:
        """The Kb of the design's source, if that is a plot whose own geometry gives one."""
        return self._kb(self.own) if self.own and self.own.plot.kb else None

    @property
    def is_as_fitted(self) -> bool:
        """Whether the whole soil is that of one plot's fit."""
        request = self.request
        return self.own is not None and not request.scenario.layers and not request.has("ka")

    def _soil(self, layers: tuple[SoilLayer, ...]) -> Soil:
        soil = Soil(layers=layers)
        given = self.request.number("ka")
        if isinstance(self.source, Plot):
            soil = self._from_plot(self._plot(self.source, self.request.place("source")), soil)
        elif self.source:
            soil = self._uniform(self._group(self.source, self.request.place("source")), soil)
            if not layers:
                self._note_two_layers(self.source)
        elif given is not None and self.site.barrier_depth is not None:
            soil = self._uniform(given, soil)
        elif given is None and not layers:
            raise refusal(
                "design-without-source",
                f'The design has no K. Fill in "source" or "ka". {choices(self._findings)}',
                self.request.place("source"),
            )
        return soil if given is None else replace(soil, ka=given, ka_per_head=None)

    def _uniform(self, k: Value, soil: Soil) -> Soil:
        """One K from the surface to the barrier, unless layers say otherwise."""
        if soil.layers or self.site.thickness == 0:
            return replace(soil, ka=k)
        if self.site.thickness is None:
            raise self.request.lacking(*self.site.unknowns(self.request.for_wells))
        return Soil(k, (SoilLayer(k, self.site.thickness, source=self.source),))

    def _note_two_layers(self, survey: Survey) -> None:
        """Warn where deepened holes gave a K for each layer, and one of them stands for both."""
        name = survey.name.removesuffix(LOWER_LAYER)
        upper, lower = map(self._findings.surveys.get, (name, name + LOWER_LAYER))
        if upper is None or lower is None:
            return
        if survey is upper and (self.site.barrier_depth or 0) <= (upper.bottom_depth or 0):
            return
        message = (
            "The deepened holes found two layers, but this design takes the K of the "
            f"{'upper' if survey is upper else 'lower'} one for the whole soil. Give the design a "
            f'Layers table, with "{upper.name}" and "{lower.name}" as sources.'
        )
        self.notes.append(warning("one-layer-for-two", message))

    def _from_plot(self, terms: PlotTerms, soil: Soil) -> Soil:
        soil = replace(soil, ka=terms.ka, ka_per_head=terms.ka_per_head)
        if not self.request.has("entrance_resistance") and not self.request.for_wells:
            soil = replace(soil, entrance_resistance=terms.entrance_resistance)
        thickness = self.site.thickness
        moved_onto_barrier = thickness == 0 and (own_thickness(terms.plot.geometry) or 0) > 0
        if soil.layers or terms.kb_d is None or moved_onto_barrier:
            return soil
        if thickness and (kb := self._kb(terms)):
            return replace(soil, layers=(SoilLayer(kb, thickness, source=terms.plot),))
        return replace(soil, kb_d=terms.kb_d)

    def _kb(self, terms: PlotTerms) -> Term | None:
        """Kb = Kb·d / d, with d at the plot's own spacing. The design fills gaps in the plot."""
        geometry, site = terms.plot.geometry, self.site
        depth = first_given(geometry.drain_depth, site.drain_depth)
        barrier = barrier_of(geometry)
        if barrier is None and site.thickness is not None:
            shift = 0.0 if depth is None or site.drain_depth is None else site.drain_depth - depth
            thickness: float | None = site.thickness + shift
        else:
            thickness = thickness_below(depth, barrier)
        pipe = site.drain.drain_radius
        radius = first_given(geometry.drain_radius, None if pipe is None else float(pipe))
        if not (terms.kb_d and geometry.spacing and radius and thickness and thickness > 0):
            return None
        d = float(equivalent_depth(geometry.spacing, thickness, radius))
        kb = terms.kb_d.times(1 / d)
        if own_thickness(geometry) is None or geometry.drain_radius is None:
            self.notes.append(
                info(
                    "kb-from-design-geometry",
                    f"The barrier or the drains of {describe(terms.plot)} are not fully described, "
                    f"and were taken to be like the design's. That gives d = {metres(d)} and "
                    f"Kb = {format_value(kb.value, 'conductivity', 'si')}.",
                )
            )
        return kb

    def _source_of(self, layer: ScenarioLayer) -> Source | None:
        if (layer.k is None) == (layer.source is None):
            raise refusal(
                "layer-needs-one-k",
                f"The layer has {'neither a K nor' if layer.k is None else 'both a K and'} a "
                "source. Give one of the two.",
                layer.place,
            )
        return find_source(self._findings, layer.source, layer.place) if layer.source else None

    def _layer(self, layer: ScenarioLayer, source: Source | None, thickness: float) -> SoilLayer:
        k: Value
        if isinstance(source, Plot):
            k = self._layer_k(self._plot(source, layer.place), layer.place)
        elif source:
            k = self._group(source, layer.place)
        else:
            k = read_quantity(layer.k, "k", "K", layer.place)
        kv = None if layer.kv is None else read_quantity(layer.kv, "k", "Kv", layer.place)
        return SoilLayer(k, thickness, kv, source)

    def _layer_k(self, terms: PlotTerms, place: Place) -> Term:
        name = describe(terms.plot)
        if kb := self._kb(terms):
            return kb
        if terms.kb_d:
            raise refusal(
                "layer-source-without-kb",
                f"Only the product Kb·d of {name} is known. Give that plot its drain depth, drain "
                "radius and barrier depth in the Plots table, or give the layer a K.",
                place,
            )
        if terms.ka is None:
            raise refusal(
                "layer-source-without-kb",
                f"In {name} (pattern IV) K changes with depth and nothing flows below the drains, "
                "so it gives no K for a layer. Name another source, or give the layer a K.",
                place,
            )
        message = (
            f"Nothing flows below the drains of {name} (pattern II), so the layer takes its Ka, "
            "which describes the soil above them. Check that this is the same soil."
        )
        self.notes.append(warning("layer-takes-ka", message, place))
        return terms.ka

    def _plot(self, plot: Plot, place: Place) -> PlotTerms:
        if plot.name not in self.plots:
            self.plots[plot.name] = plot_terms(plot, self._findings, place, plot is self._runner_up)
        return self.plots[plot.name]

    def _group(self, survey: Survey, place: Place) -> Term:
        if survey.name not in self._groups:
            self._groups[survey.name] = survey_term(survey, self._surveys, place)
        return self._groups[survey.name]
