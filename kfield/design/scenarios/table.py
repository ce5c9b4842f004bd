"""The designs that the rows of a Design table ask for."""

from collections.abc import Sequence
from dataclasses import replace

from kfield.design.calculators.drain_settings import read_method
from kfield.design.request.row import Request
from kfield.design.request.site import read_site
from kfield.design.scenarios.designer import design_with
from kfield.design.scenarios.labels import attached
from kfield.design.scenarios.unused import options_overruled
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import Source, find_source
from kfield.fielddata import Scenario
from kfield.flow.drains.methods import METHODS, choose_method
from kfield.notes import InputError, Note, info
from kfield.options import Options
from kfield.phrases import unused_name
from kfield.progress import announce
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.plots import Plot


def table_designs(
    findings: Findings, scenarios: Sequence[Scenario], options: Options
) -> tuple[list[Design], list[Note]]:
    """A row that cannot be made gives a refused design, and leaves the others."""
    designs: list[Design] = []
    notes = list(options_overruled(scenarios, options, bool(findings.plots)))
    taken = {scenario.name for scenario in scenarios}
    for done, scenario in enumerate(scenarios):
        announce("Designing", done, len(scenarios))
        made, own_notes = row_designs(findings, Request(scenario, options), taken)
        designs += made
        notes += own_notes
    return designs, notes


def row_designs(
    findings: Findings, request: Request, taken: set[str]
) -> tuple[list[Design], list[Note]]:
    """The row's design or, for the method `all`, several, with names that are not `taken`."""
    scenario = request.scenario
    method = None
    try:
        if scenario.refusal:
            raise InputError(scenario.refusal)
        if request.has("method"):
            given = scenario.settings["method"]
            also = ("wells", "all") if request.asker == "table" else ("wells",)
            method = read_method(given, "method", request.place("method"), also)
        elif request.has("well_radius"):
            method = "wells"
        request = replace(request, for_wells=method == "wells")
        source, source_notes = _source(findings, request)
        site, notes = read_site(request, source if isinstance(source, Plot) else None)
        profile = Profile(findings, request, source, site)
        if method == "all":
            return _compared(findings, profile, taken, source_notes + notes)
        method = method or _suitable_method(profile)
        design, own_notes = design_with(profile, method, findings.confidence)
    except InputError as refused:
        design = Design(scenario.name, "refused", scenario.source, method)
        return [design], attached(refused.notes, scenario.name, scenario)
    return [design], attached([*source_notes, *notes, *own_notes], scenario.name, scenario)


def _source(findings: Findings, request: Request) -> tuple[Source | None, list[Note]]:
    """A scenario that gives no K at all takes the study's only source, if it has just one."""
    scenario = request.scenario
    if scenario.source is not None:
        return find_source(findings, scenario.source, request.place("source")), []
    sources: list[Source] = [*findings.plots.values(), *findings.surveys.values()]
    if len(sources) != 1 or scenario.layers or request.has("ka"):
        return None, []
    message = f'No source is named, so the design uses the only one, "{sources[0].name}".'
    return sources[0], [info("only-source-used", message)]


def _suitable_method(profile: Profile) -> str:
    """A plot's K goes back into the equation that it was fitted with, if that can take the row."""
    system = profile.soil.at_estimates(profile.site.drain)
    method = choose_method(system)
    is_for_ernst = profile.request.has("geometry_factor")
    if profile.is_as_fitted and METHODS[method].steady and not is_for_ernst:
        return "hooghoudt"
    return method


def _compared(
    findings: Findings, profile: Profile, taken: set[str], shared: list[Note]
) -> tuple[list[Design], list[Note]]:
    """One design for each method that applies. A method that does not is no refusal."""
    scenario = profile.request.scenario
    designs, notes, reasons = [], [], {}
    for method, needs in METHODS.items():
        if not needs.steady and not any(map(profile.request.has, ("initial_head", "time"))):
            continue
        try:
            design, own_notes = design_with(profile, method, findings.confidence)
        except InputError as refused:
            reasons[method] = refused.notes[-1]
            continue
        name = unused_name(f"{scenario.name} ({method})", taken)
        taken.add(name)
        designs.append(replace(design, name=name))
        # A comparison is expected to hold settings that only some of its methods use.
        unsaid = ("input-not-used",) if needs.steady else ("input-not-used", "setting-not-used")
        said = [note for note in own_notes if note.code not in unsaid]
        notes += attached([*shared, *said], name, scenario)
    if not designs:
        raise InputError(next(iter(reasons.values())))
    left_out = [
        info("method-does-not-apply", f"{method} is left out. {reason.message}")
        for method, reason in reasons.items()
    ]
    return designs, notes + attached(left_out, designs[0].name, scenario)
