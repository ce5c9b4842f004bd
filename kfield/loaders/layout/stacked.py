"""Tables that name the quantity or the unit in each row, and not in the header."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kfield.loaders.layout.block import Block
from kfield.loaders.layout.scan import find
from kfield.loaders.vocabulary.headers import Header, read_header
from kfield.loaders.vocabulary.tables import WORD_TERMS
from kfield.loaders.vocabulary.terms import words
from kfield.loaders.vocabulary.unit_text import unit_in

_MOST_PARTS = 60


def unstacked(block: Block) -> list[Block]:
    """One block for each quantity and unit in the rows, with those in its headers."""
    if not block.terms & {"parameter", "unit"}:
        return [block]
    describers = _describers(block)
    if not describers:
        return [block]
    rows = np.unique(np.concatenate([block.body(at).rows for at in describers.values()]))
    said = pd.DataFrame({at: _texts(block, at, rows) for at in describers}).ffill().fillna("")
    parts = said.groupby(list(describers), sort=False).indices
    if not 0 < len(parts) <= _MOST_PARTS:
        return [block]
    blocks = []
    for own in parts.values():
        headers = dict(block.headers)
        for at, described in describers.items():
            headers[described] = _described(headers[described], headers.pop(at), said[at][own[0]])
        only_rows = rows[own] if len(parts) > 1 else None
        blocks.append(replace(block, headers=headers, only_rows=only_rows, inferred={}))
    return blocks


def _describers(block: Block) -> dict[int, int]:
    """Each column of quantities or units, the quantities first, and the column it describes."""
    values = [at for at, header in block.headers.items() if _holds_values(header)]
    found = {}
    quantity = block.column_of("parameter")
    bare = [at for at in values if block.headers[at].term is None]
    if quantity is not None and len(bare) == 1:
        found[quantity] = bare[0]
    for at, header in block.headers.items():
        if header.term == "unit" and len(block.body(at).rows):
            beside = [each for each in (at - 1, at + 1) if each in values]
            unitless = [each for each in beside if not block.headers[each].unit]
            if (unitless and unit_in(block.body(at).texts[0] or "")) or (unitless and found):
                found[at] = unitless[0]
    return found


def _holds_values(header: Header) -> bool:
    if header.term:
        return header.term not in (*WORD_TERMS, "date", "clock", "parameter", "unit")
    return words(header.name) in (
        ("value",),
        ("result",),
        ("reading",),
        ("valeur",),
        ("valor",),
        ("wert",),
        ("waarde",),
    )


def _texts(
    block: Block, at: int, rows: np.typing.NDArray[np.int64]
) -> np.typing.NDArray[np.object_]:
    column = block.body(at)
    return np.append(column.texts, np.array(None))[find(column.rows, rows)]


def _described(header: Header, describer: Header, text: str) -> Header:
    if describer.term == "unit":
        return read_header(f"{header.text} ({text})") if text else header
    return read_header(f"{text} ({header.unit_text})" if header.unit_text else text)
