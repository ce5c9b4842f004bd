"""Without a Design table: one design for each plot and each survey."""

from dataclasses import replace

from kfield.design.request.row import Request
from kfield.design.request.site import read_site
from kfield.design.scenarios.designer import design_with
from kfield.design.scenarios.labels import attached
from kfield.design.soil.profile import Profile
from kfield.design.soil.sources import Source
from kfield.fielddata import Scenario
from kfield.notes import InputError, Note, info, warning
from kfield.options import Options
from kfield.phrases import unused_name
from kfield.progress import announce
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.plots import Plot

_ALIKE_SHOWN = 5


def default_designs(findings: Findings, options: Options) -> tuple[list[Design], list[Note]]:
    """A default design that cannot be made is left out: nobody asked for it."""
    designs, notes = [], []
    omitted: dict[Note, list[Source]] = {}
    sources: list[Source] = [*findings.plots.values(), *findings.surveys.values()]
    taken = set(findings.plots)
    for done, source in enumerate(sources):
        announce("Designing", done, len(sources))
        name = source.name
        if not isinstance(source, Plot):
            name = unused_name(f"{name} (holes)" if name in findings.plots else name, taken)
            taken.add(name)
        scenario = Scenario(name, source.name)
        request = Request(scenario, options, "default")
        try:
            site, _ = read_site(request, source if isinstance(source, Plot) else None)
            profile = Profile(findings, request, source, site)
            design, own_notes = design_with(profile, "hooghoudt", findings.confidence)
        except InputError as refused:
            omitted.setdefault(_omission(refused.notes[-1], source), []).append(source)
            continue
        designs.append(design)
        notes += attached(own_notes, name, scenario)
    for note, alike in omitted.items():
        notes += _once_or_each(note, alike)
    return designs, notes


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
