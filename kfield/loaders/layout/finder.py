"""Every table of a study, with its kind and the roles of its columns."""

from collections.abc import Sequence

from kfield.loaders.cells import Sheet
from kfield.loaders.layout.blocks import END, Block, find_blocks
from kfield.loaders.layout.kinds import kind_of, name_from_context, settle_kinds
from kfield.loaders.layout.labels import Label
from kfield.loaders.layout.overrides import Override, read_override, seeds
from kfield.loaders.layout.roles import assign_roles, fields_of
from kfield.loaders.layout.scan import Scan
from kfield.loaders.layout.table import Table
from kfield.loaders.ledger import Ledger, quoted
from kfield.loaders.vocabulary.headers import name_key
from kfield.loaders.vocabulary.synonyms import ROLES
from kfield.notes import Place, info

FACTS = "Labelled cells"  # A sheet of labels and no table, which speaks for the whole study.


def find_tables(sheets: Sequence[Sheet], columns: Sequence[str], ledger: Ledger) -> list[Table]:
    """The tables in the order of the sheets. `columns` holds each --column as typed."""
    overrides = [read_override(typed, sheets) for typed in columns]
    blocks: list[Block] = []
    facts: list[Table] = []
    for sheet in _visible(sheets, overrides, ledger):
        own = [each for each in overrides if each.covers(sheet)]
        found, loose = find_blocks(_scan(sheet, own))
        blocks += found
        facts += [_facts(sheet, loose, ledger)] if loose else []
    forced = [_apply(overrides, block) for block in blocks]
    for each in overrides:
        if not each.uses:
            raise each.refusal(f"no table has a column {quoted(each.header)}. Check its spelling.")
    declared = _declared_names(blocks)
    inferred = [name_from_context(block, declared) for block in blocks]
    kinds = [_kind(block, own) for block, own in zip(blocks, forced, strict=True)]
    tables = []
    for index, kind in enumerate(settle_kinds(blocks, kinds)):
        table = Table(blocks[index], kind, ledger)
        assign_roles(table, {at: each.role for at, each in forced[index].items()}, inferred[index])
        tables.append(table)
    return tables + [table for table in facts if table.fields]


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


def _scan(sheet: Sheet, overrides: Sequence[Override]) -> Scan:
    return Scan(
        sheet, lambda text: any(each.names(text) for each in overrides), seeds(sheet, overrides)
    )


def _facts(sheet: Sheet, labels: list[Label], ledger: Ledger) -> Table:
    first = labels[0]
    block = Block(sheet, first.row, END, {first.column: first.header}, labels=labels)
    table = Table(block, FACTS, ledger)
    roles = {**ROLES["Plots"], "drain_depth": ("drain_depth",)}
    roles["drain_radius"] = ("drain_radius", "drain_diameter")
    roles |= {role: ROLES["Holes"][role] for role in ("method", "radius", "hole_depth")}
    table.fields = fields_of(labels, roles, table)
    return table


def _apply(overrides: Sequence[Override], block: Block) -> dict[int, Override]:
    """Rewrite the headers that --column names."""
    forced = {}
    for each in overrides:
        for at in each.columns_in(block):
            block.headers[at] = each.applied_to(block.headers[at])
            forced[at] = each
            each.uses += 1
    return forced


def _kind(block: Block, forced: dict[int, Override]) -> str | None:
    return next((each.table for each in forced.values() if each.table), None) or kind_of(block)


def _declared_names(blocks: Sequence[Block]) -> set[str]:
    """The plots and holes that have a row of their own, and so may head a column."""
    names: set[str] = set()
    for block in blocks:
        if kind_of(block) in ("Plots", "Holes"):
            for at, header in block.headers.items():
                column = block.sheet.columns.get(at)
                if column and header.term in ("plot", "hole", "name", "site"):
                    part = slice(*column.rows.searchsorted([block.start, block.end]))
                    pairs = zip(column.texts[part], column.numbers[part], strict=True)
                    names.update(name_key(text or f"{number:.15g}") for text, number in pairs)
    return names
