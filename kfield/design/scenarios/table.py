"""The designs of a study: those of its Design table, or else one for each plot and survey."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from kfield.design.drain_settings import read_method
from kfield.design.request.row import Request
from kfield.design.request.site import read_site
from kfield.design.scenarios.designer import design_with
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import Source, find_source
from kfield.fielddata import Scenario
from kfield.flow.drains.methods import METHODS, choose_method
from kfield.notes import InputError, Note, info, warning
from kfield.options import Options
from kfield.progress import announce
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.plots import Plot

_STUDY_WIDE = ("default-criterion",)
_ALIKE_SHOWN = 5


def make_designs(
    findings: Findings, scenarios: Sequence[Scenario], options: Options
) -> tuple[list[Design], list[Note]]:
    """Every design, with its notes. A scenario that cannot be made gives a refused design."""
    if not scenarios:
        return _default_designs(findings, options)
    designs, notes = [], []
    taken = {scenario.name for scenario in scenarios}
    for done, scenario in enumerate(scenarios):
        announce("Designing", done, len(scenarios))
        made, own_notes = _scenario_designs(findings, Request(scenario, options), taken)
        designs += made
        notes += own_notes
    return designs, list(dict.fromkeys(notes))


def make_design(findings: Findings, scenario: Scenario) -> tuple[Design, list[Note]]:
    """One design. The method `all` gives the one whose answer is the most cautious."""
    designs, notes = make_designs(findings, [scenario], Options())
    return min(designs, key=_boldness), notes


def _scenario_designs(
    findings: Findings, request: Request, taken: set[str]
) -> tuple[list[Design], list[Note]]:
    scenario = request.scenario
    method = None
    try:
        if scenario.refusal:
            raise InputError(scenario.refusal)
        if request.has("method"):
            given = scenario.settings["method"]
            method = read_method(given, "method", request.place("method"), ("all", "wells"))
        elif request.has("well_radius"):
            method = "wells"
        request = replace(request, for_wells=method == "wells")
        source, source_notes = _source(findings, request)
        profile, notes = _profile(findings, request, source)
        if method == "all":
            return _compared(findings, profile, taken, source_notes + notes)
        method = method or _suitable_method(profile)
        design, own_notes = design_with(profile, method, findings.confidence)
    except InputError as refused:
        design = Design(scenario.name, "refused", scenario.source, method)
        return [design], _attached(refused.notes, scenario.name, scenario)
    return [design], _attached([*source_notes, *notes, *own_notes], scenario.name, scenario)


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


def _profile(
    findings: Findings, request: Request, source: Source | None
) -> tuple[Profile, list[Note]]:
    site, notes = read_site(request, source if isinstance(source, Plot) else None)
    return Profile(findings, request, source, site), notes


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
        name = _free_name(f"{scenario.name} ({method})", taken)
        designs.append(replace(design, name=name))
        # A comparison is expected to hold settings that only some of its methods use.
        unsaid = ("input-not-used",) if needs.steady else ("input-not-used", "setting-not-used")
        said = [note for note in own_notes if note.code not in unsaid]
        notes += _attached([*shared, *said], name, scenario)
    if not designs:
        raise InputError(next(iter(reasons.values())))
    left_out = [
        info("method-does-not-apply", f"{method} is left out. {reason.message}")
        for method, reason in reasons.items()
    ]
    return designs, notes + _attached(left_out, designs[0].name, scenario)


def _default_designs(findings: Findings, options: Options) -> tuple[list[Design], list[Note]]:
    """A default design that cannot be made is left out: nobody asked for it."""
    designs, notes = [], []
    omitted: dict[Note, list[Source]] = {}
    sources: list[Source] = [*findings.plots.values(), *findings.surveys.values()]
    taken = set(findings.plots)
    for done, source in enumerate(sources):
        announce("Designing", done, len(sources))
        name = source.name
        if not isinstance(source, Plot):
            name = _free_name(f"{name} (holes)" if name in findings.plots else name, taken)
        scenario = Scenario(name, source.name)
        try:
            profile, _ = _profile(findings, Request(scenario, options, by_default=True), source)
            design, own_notes = design_with(profile, "hooghoudt", findings.confidence)
        except InputError as refused:
            omitted.setdefault(_omission(refused.notes[-1], source), []).append(source)
            continue
        designs.append(design)
        notes += _attached(own_notes, name, scenario)
    for note, alike in omitted.items():
        notes += _once_or_each(note, alike)
    return designs, list(dict.fromkeys(notes))


def _omission(reason: Note, source: Source) -> Note:
    if reason.code == "source-without-k":
        forced = isinstance(source, Plot) and source.status == "ok"
        remedy = " --procedure fits a pattern of your choice." if forced else ""
        return info("no-design", f"There is no K, and so no spacing.{remedy}")
    if reason.code == "design-lacks-value":
        return info("no-design", f"No spacing is given. {reason.message}")
    message = f"No spacing meets the criterion. {reason.message}"
    if "--" not in message:
        message += " Try another criterion, with --design-rate and --design-head."
    return warning("no-design-solution", message)


def _once_or_each(note: Note, sources: list[Source]) -> list[Note]:
    if len(sources) <= _ALIKE_SHOWN:
        return [
            note.about("plot" if isinstance(each, Plot) else "survey", each.name)
            for each in sources
        ]
    names = ", ".join(f'"{each.name}"' for each in sources[:_ALIKE_SHOWN])
    count = f"For {len(sources)} plots or groups ({names} and others):"
    return [replace(note, message=f"{count} {note.message}")]


def _attached(notes: Iterable[Note], name: str, scenario: Scenario) -> list[Note]:
    """The notes about that design, at the scenario's row where they name no cell of their own."""
    attached = []
    for note in notes:
        if note.code in _STUDY_WIDE:
            attached.append(note)
        elif note.cell is None and note.file is None:
            place = scenario.place
            attached.append(replace(note.about("design", name), file=place.file, cell=place.cell))
        else:
            attached.append(note.about("design", name))
    return attached


def _free_name(name: str, taken: set[str]) -> str:
    free, number = name, 1
    while free in taken:
        number += 1
        free = f"{name} {number}"
    taken.add(free)
    return free


def _boldness(design: Design) -> float:
    answer = design.solution or design.spacing
    return 0.0 if answer is None else -answer.value if design.solved == "head" else answer.value
