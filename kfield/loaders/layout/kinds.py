"""Which of the known tables a block is, judged by its headers and, in doubt, by its company."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from kfield.loaders.cells import Kind
from kfield.loaders.layout.blocks import Block
from kfield.loaders.vocabulary.headers import FILLERS, Header, name_key, read_header, term_of, words
from kfield.loaders.vocabulary.synonyms import ROLES, SERIES_TERMS, TIME_TERMS, dimensions

_FLOWS = frozenset(ROLES["Drains"]["discharge"])
_LEVELS = (SERIES_TERMS - _FLOWS) | {"drawdown"}
_HOLE_LEVELS = frozenset({"h", "level", "height", "depth_to_water", "water_depth", "drawdown"})
_HOLE_GEOMETRY = frozenset({"radius", "diameter", "hole_depth"})
_PLOT_GEOMETRY = frozenset(
    {"spacing", "drain_depth", "drain_radius", "drain_diameter", "drain_length", "drain_elevation"}
)
_CRITERIA = frozenset({"rate", "criterion", "design_head", "design_depth"})
_HOLE_WORDS = ("auger", "hole", "porchet", "tariere", "barren", "trado", "bohrloch", "boorgat")
LEVELS = "levels"  # Times and water levels, which may be a plot's or a hole's.


def contexts(block: Block) -> list[str]:
    """The texts that may say what a table is about, the nearest first."""
    return [*block.titles, block.sheet.name, PurePath(block.sheet.file).stem]


def kind_of(block: Block) -> str | None:
    """The table that these headers make, or LEVELS."""
    terms, hint = block.terms, term_of(block.sheet.name)
    is_timed = bool(terms & TIME_TERMS)
    if "thickness" in terms and terms & {"k", "source"}:
        return "Layers"
    if "date" not in terms and len(terms) > 1:
        is_design = "design" in terms or ("source" in terms and (terms & _CRITERIA))
        if is_design or (hint == "design" and terms & {"source", *_CRITERIA}):
            return "Design"
    if terms & _FLOWS and (terms & _LEVELS or is_timed):
        return "Drains"
    has_readings = terms & (_LEVELS if terms & {"time", "clock"} else _LEVELS - {"depth"})
    if terms & _PLOT_GEOMETRY and not (is_timed and has_readings):
        return "Plots"
    is_series = (is_timed and terms & _HOLE_LEVELS) or (
        {"time", "depth"} <= terms and "k" not in terms
    )
    if terms & {"k", "method", *_HOLE_GEOMETRY} and not is_series:
        return _hole_list(terms, hint)
    if is_timed and terms & _LEVELS:
        return LEVELS
    if "plot" in terms and terms & {"l", "barrier_depth", "regime", "procedure"}:
        return "Plots"
    return "Holes" if "hole" in terms and terms & {"depth", "water_table_depth"} else None


def _hole_list(terms: set[str], hint: str | None) -> str | None:
    if "l" in terms and "k" not in terms and "hole" not in terms:
        return "Plots"
    if "k" in terms:
        return "K values"
    return "Holes" if terms & _HOLE_GEOMETRY or "hole" in terms or hint == "hole" else None


def settle_kinds(blocks: Sequence[Block], kinds: list[str | None]) -> list[str | None]:
    """Decide the tables that depend on what else the study holds."""
    has_flow, has_holes = "Drains" in kinds, "Holes" in kinds
    kinds = [
        ("Hole readings" if _is_of_hole(block, has_flow, has_holes) else "Drains")
        if kind == LEVELS
        else kind
        for block, kind in zip(blocks, kinds, strict=True)
    ]
    pairs = list(zip(blocks, kinds, strict=True))
    tested = {block.sheet.file for block, kind in pairs if kind == "Hole readings"}
    measured = {id(block.sheet) for block, kind in pairs if kind in ("Drains", "Hole readings")}
    has_daily = any(kind == "Drains" and not _is_periodic(block) for block, kind in pairs)
    settled: list[str | None] = []
    for block, kind in pairs:
        if kind == "K values" and block.terms & _HOLE_GEOMETRY and block.sheet.file in tested:
            kind = "Holes"
        is_own_result = id(block.sheet) in measured and not block.terms & {"hole", "name", "site"}
        is_summary = kind == "Drains" and has_daily and _is_periodic(block)
        settled.append(None if is_summary or (kind == "K values" and is_own_result) else kind)
    return settled


def _is_periodic(block: Block) -> bool:
    """Whether a table has a row for each month or year."""
    units = [header.unit_text or "" for header in block.headers.values() if header.term in _FLOWS]
    if units and all(words(unit)[-1:] and words(unit)[-1] in _PERIODS for unit in units):
        return True
    return bool(block.terms & {"month", "year"}) and not block.terms & {"date", "day", "time"}


_PERIODS = ("mo", "month", "yr", "year", "y", "a")


def _is_of_hole(block: Block, has_flow: bool, has_holes: bool) -> bool:
    described = block.terms | {label.header.term for label in block.labels}
    if "plot" in block.terms and "hole" not in described:
        return False
    if described & {"hole_depth", "radius", "method", "run"}:
        return True
    if "date" in block.terms and has_flow and not ("hole" in described and has_holes):
        return False
    said = [word for text in contexts(block) for word in words(text)]
    if "hole" in described or any(word.startswith(_HOLE_WORDS) for word in said):
        return True
    return (has_holes or not has_flow) and not _has_dates(block)


def _has_dates(block: Block) -> bool:
    for at, header in block.headers.items():
        column = block.sheet.columns.get(at)
        if header.term == "time" and column and column.kinds[-1] == Kind.DATE:
            return True
    return bool(block.terms & {"date", "day"})


def name_from_context(block: Block, declared: set[str]) -> dict[int, str]:
    """Give a term to columns such as "Measured (cm/d)" or "A", from their sheet or title.

    Returns what was inferred for each. `declared` holds the keys of known plots and holes.
    """
    if not block.terms & TIME_TERMS or block.terms & {"k", "design", *_PLOT_GEOMETRY}:
        return {}
    said = [read_header(text) for text in contexts(block)]
    if said[-2].other and not any(header.term in SERIES_TERMS for header in said):
        return {}
    hints = [header for header in said if header.term in SERIES_TERMS]
    unnamed = {at: header for at, header in block.headers.items() if _may_be_name(header, declared)}
    if any(
        header.term in SERIES_TERMS for at, header in block.headers.items() if at not in unnamed
    ):
        unnamed = {at: header for at, header in unnamed.items() if _is_bare(header) and header.unit}
    elif len(unnamed) == 1 and all(header.term for header in unnamed.values()):
        return {}
    stated = {
        header.term in _FLOWS
        for at, header in block.headers.items()
        if at not in unnamed and header.term in SERIES_TERMS
    }
    inferred = {}
    for at, header in unnamed.items():
        hint = next((hint for hint in hints if _agrees(header, hint.term)), None)
        is_named = name_key(header.name) in declared or term_of(header.name.split(" ")[0]) == "plot"
        term = hint.term if hint else None
        if not term and header.unit and (is_named or _is_bare(header) or len(unnamed) > 1):
            term = next((t for t in ("discharge", "level") if _agrees(header, t)), None)
        if term is None or (term in _FLOWS) in stated or (not hint and len(hints) > 1):
            continue
        source = f'"{hint.text}"' if hint else "its unit"
        inferred[at] = f"the quantity follows from {source}"
        unit_text = header.unit_text or next(
            (each.unit_text for each in [*hints, *said] if each.unit and _agrees(each, term)), None
        )
        owner = None if _is_bare(header) else header.name
        block.headers[at] = replace(header, term=term, owner=owner, unit_text=unit_text)
    return inferred


def _may_be_name(header: Header, declared: set[str]) -> bool:
    if header.other or words(header.name) in (("i",), ("n",), ("record",), ("index",)):
        return False
    return header.term is None or (len(header.name) == 1 and name_key(header.name) in declared)


def _is_bare(header: Header) -> bool:
    return all(word in FILLERS for word in words(header.name))


def _agrees(header: Header, term: str | None) -> bool:
    return term is not None and (not header.unit or header.unit.dimension in dimensions(term))
