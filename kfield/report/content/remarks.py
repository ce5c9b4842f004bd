"""Notes as the report shows them: the gravest first, and alike ones said once."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

from kfield.notes import Note
from kfield.phrases import counted, listed
from kfield.report.content.blocks import ELSEWHERE, joined
from kfield.report.content.context import Context
from kfield.report.content.model import Block, Paragraph, Remark, Remarks

_LABELS = {"error": "Refused", "warning": "Warning", "info": "Note"}
_NAMED = 5
# Beyond so many notes, one example stands for all those of its code.
_IN_FULL, _IN_FULL_AT_FIRST = 20, 3
# A full stop in the user's own text, which is in double quotes, ends no sentence.
_SENTENCE = re.compile(r'(?:"[^"]*"|.)+?(?:\.(?= [A-Z-])|$)')
_OPTION = re.compile(r"(?<!\S)--[a-z]")


def own_remarks(context: Context, notes: Iterable[Note]) -> tuple[list[Block], list[Block]]:
    """The notes in their subject's own section: the doubts that open it, and the rest."""
    shown = [replace(_remark(context, [note]), subject=None) for note in _gravest_first(notes)]
    doubts = [remark for remark in shown if remark.level != "info"]
    return _block(doubts), _block(shown[len(doubts) :])


def remarks(context: Context, notes: Iterable[Note]) -> list[Block]:
    """The notes on several subjects, or on none."""
    groups = _alike(notes, _IN_FULL)
    blocks = _block([_remark(context, group) for group in groups])
    if any(len(group) > _NAMED + 1 for group in groups):
        blocks.append(Paragraph(f"{ELSEWHERE} hold every note in full.", minor=True))
    return blocks


def brief_remarks(context: Context, notes: Iterable[Note]) -> list[Block]:
    """Notes for a reader who will never run kfield: no code, and no advice on its options.

    Each stands in full further down, with its cell.
    """
    shown = []
    for group in _alike(notes, _IN_FULL_AT_FIRST):
        remark = _remark(context, group)
        # Without a subject, only the cell says what the note is about.
        source = "" if remark.subject else joined(group[0].file, group[0].cell) or ""
        shown.append(replace(remark, message=without_options(remark.message), source=source))
    return _block(shown)


def without_options(message: str) -> str:
    """The message without those of its closing sentences that name an option."""
    sentences = _SENTENCE.findall(message)
    while len(sentences) > 1 and _OPTION.search(sentences[-1]):
        sentences.pop()
    return "".join(sentences)


def _gravest_first(notes: Iterable[Note]) -> list[Note]:
    return sorted(notes, key=lambda note: list(_LABELS).index(note.level))


def _alike(notes: Iterable[Note], in_full: int) -> list[list[Note]]:
    ordered = _gravest_first(notes)
    groups = _grouped(ordered, lambda note: (note.subject_kind, note.code, note.message))
    if len(groups) > in_full:
        groups = _grouped(ordered, lambda note: (note.subject_kind, note.code, note.level))
    return groups


def _grouped(notes: Iterable[Note], key: Callable[[Note], Hashable]) -> list[list[Note]]:
    groups = defaultdict(list)
    for note in notes:
        groups[key(note)].append(note)
    return list(groups.values())


def _remark(context: Context, alike: Sequence[Note]) -> Remark:
    note = alike[0]
    subject = None
    if note.subject_kind and note.subject is not None:
        subject = context.link(note.subject_kind, note.subject)
    file = note.file if len(context.findings.inputs) > 1 else None
    source = joined(file, note.cell, note.code) or ""
    return Remark(note.level, _LABELS[note.level], subject, note.message, _also(alike), source)


def _also(alike: Sequence[Note]) -> str | None:
    first, *others = alike
    if not others:
        return None
    same = all(note.message == first.message for note in others)
    opening = "The same for" if same else "Much the same for"
    names = list(dict.fromkeys(note.subject or note.cell or note.file or "" for note in others))
    if "" in names or names == [first.subject]:
        return f"{opening} {counted(len(others), 'more case')}."
    kind = f"{first.subject_kind}{'s' * (len(names) > 1)} " if first.subject_kind else ""
    return f"{opening} {kind}{listed(names, _NAMED)}."


def _block(shown: Sequence[Remark]) -> list[Block]:
    return [Remarks(shown)] if shown else []
