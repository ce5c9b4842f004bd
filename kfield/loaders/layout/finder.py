"""Every table of a study, with its kind and the roles of its columns."""

from collections.abc import Iterator, Sequence

from kfield.loaders.cells import Sheet
from kfield.loaders.layout import sideways
from kfield.loaders.layout.block import END, Block
from kfield.loaders.layout.blocks import find_blocks
from kfield.loaders.layout.breaks import broken_up
from kfield.loaders.layout.context import (
    drop_wordy_terms,
    find_dates,
    find_names,
    find_quantities,
    find_units,
    paired_names,
)
from kfield.loaders.layout.kinds import kind_of, settle_kinds
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.overrides import Override, read_override, seeds
from kfield.loaders.layout.roles import assign_roles
from kfield.loaders.layout.scan import Scan
from kfield.loaders.layout.stacked import unstacked
from kfield.loaders.layout.surroundings import attach_surroundings
from kfield.loaders.layout.table import FACTS, Table
from kfield.loaders.ledger import Ledger, quoted
from kfield.loaders.unused import note_stray_criteria
from kfield.loaders.vocabulary.terms import name_key
from kfield.notes import Place, info

_SUBJECTS = {"Drains": ("plot", "Plots"), "Hole readings": ("hole", "Holes")}


def find_tables(sheets: Sequence[Sheet], columns: Sequence[str], ledger: Ledger) -> list[Table]:
    """The tables in the order of the sheets. `columns` holds each --column as typed."""
    overrides = [read_override(typed, sheets) for typed in columns]
    blocks: list[Block] = []
    facts: list[Block] = []
    for sheet in _visible(sheets, overrides, ledger):
        found, loose = _search(sheet, [each for each in overrides if each.covers(sheet)])
        found = [part for block in found for part in broken_up(block, ledger)]
        blocks += [part for block in found for part in unstacked(block)]
        facts += _facts(sheet, loose)
    forced = [_apply(overrides, block) for block in blocks]
    for each in overrides:
        if not each.uses:
            raise each.refusal(f"no table has a column {quoted(each.header)}. Check its spelling.")
    kinds = _kinds(blocks, forced)
    used = {
        (block.sheet.file, block.sheet.name)
        for block, kind in zip(blocks, kinds, strict=True)
        if kind in _SUBJECTS
    }
    tables = []
    for block, kind, own in zip(blocks, kinds, forced, strict=True):
        tables.append(Table(block, kind, ledger))
        assign_roles(tables[-1], {at: each.role for at, each in own.items()})
        if kind is None and (block.sheet.file, block.sheet.name) not in used:
            facts += _facts(block.sheet, block.labels)
    for block in facts:
        table = Table(block, FACTS, ledger)
        assign_roles(table, {})
        tables += [table] if table.fields else []
    note_stray_criteria([*blocks, *facts], ledger)
    return tables


def _visible(sheets: Sequence[Sheet], overrides: Sequence[Override], ledger: Ledger) -> list[Sheet]:
    """The sheets to search. A hidden one is most often an old copy, so it must be asked for."""
    kept = []
    for sheet in sheets:
        is_asked = any(each.covers(sheet) and len(each.sheets) == 1 for each in overrides)
        if sheet.hidden and sheet.columns and not is_asked:
            message = f"The hidden sheet {quoted(sheet.name)} is not read. Unhide it to use it."
            ledger.add(info("hidden-sheet", message, Place(sheet.file)))
        elif sheet.columns:
            kept.append(sheet)
    return kept


def _search(sheet: Sheet, overrides: Sequence[Override]) -> tuple[list[Block], list[Label]]:
    """A sheet's blocks, and the labels that none of them owns."""

    def is_named(text: str) -> bool:
        return any(each.names(text) for each in overrides)

    scan = whole = Scan(sheet, is_named, seeds(sheet, overrides))
    strips = sideways.find_strips(scan)
    if strips:
        scan = Scan(sideways.without(sheet, strips), is_named, seeds(sheet, overrides))
    blocks = find_blocks(scan)
    turned = [find_blocks(Scan(sideways.turned(whole, strip), is_named, ())) for strip in strips]
    # Each strip stands in the sheet as a table would, to be given its labels and titles.
    stand_ins = [
        Block(sheet, rows[0], rows[0], {column: found[0].headers[min(found[0].headers)]}, rows[-1])
        for (column, rows), found in zip(strips, turned, strict=True)
        if found
    ]
    loose = attach_surroundings(scan, sorted(blocks + stand_ins, key=lambda block: block.row))
    for stand_in, found in zip(stand_ins, filter(None, turned), strict=True):
        for block in found:
            block.labels = [sideways.turned_label(label) for label in stand_in.labels]
            block.titles = stand_in.titles
        blocks += found
    return blocks, loose


def _facts(sheet: Sheet, labels: list[Label]) -> Iterator[Block]:
    """Labels without a table, in groups. A new one starts where a label comes again."""
    group: dict[str | None, Label] = {}
    for label in [*labels, None]:
        if group and (label is None or label.header.term in group):
            first, *_ = own = list(group.values())
            yield Block(sheet, first.row, END, {first.column: first.header}, labels=own)
            group = {}
        if label:
            group[label.header.term] = label


def _apply(overrides: Sequence[Override], block: Block) -> dict[int, Override]:
    """Rewrite the headers that --column names."""
    forced = {}
    for each in overrides:
        for at in each.columns_in(block):
            block.headers[at] = each.applied_to(block.headers[at])
            forced[at] = each
            each.uses += 1
    return forced


def _kinds(blocks: list[Block], forced: list[dict[int, Override]]) -> list[str | None]:
    """Each block's kind, after its vague headers have been made plain."""
    declared: dict[str, set[str]] = {"Plots": set(), "Holes": set()}
    for block in blocks:
        if (kind := kind_of(block)) in declared:
            declared[str(kind)].update(_names(block))
    every = declared["Plots"] | declared["Holes"] | paired_names(blocks)
    kinds = []
    for block, own in zip(blocks, forced, strict=True):
        drop_wordy_terms(block)
        find_dates(block)
        find_units(block)
        find_quantities(block, every)
        kinds.append(next((each.table for each in own.values() if each.table), kind_of(block)))
    kinds = settle_kinds(blocks, kinds)
    for block, kind in zip(blocks, kinds, strict=True):
        if kind in _SUBJECTS:
            subject, listing = _SUBJECTS[kind]
            find_names(block, subject, declared[listing])
    return kinds


def _names(block: Block) -> Iterator[str]:
    """The keys of the plots or holes that a block lists."""
    at = block.column_of("plot", "hole", "name", "site")
    at = block.column_of("run") if at is None else at
    if at is not None:
        column = block.body(at)
        for text, number in zip(column.texts, column.numbers, strict=True):
            yield name_key(text or f"{number:.15g}")
