"""Notes as the report shows them: the gravest first, and alike ones said once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from kfield.notes import Note
from kfield.report.content.context import ELSEWHERE, Context, joined
from kfield.report.content.model import Block, Paragraph, Remark, Remarks
from kfield.report.wording import counted, first_few

_LABELS = {"error": "Refused", "warning": "Warning", "info": "Note"}
_NAMED = 5
_MOST = 200


def own_remarks(context: Context, notes: Iterable[Note]) -> list[Block]:
    """The notes inside their subject's own section, where it need not be named."""
    return _block([_remark(context, [note], named=False) for note in _gravest_first(notes)])


def remarks(context: Context, notes: Iterable[Note], in_full: int = _MOST) -> list[Block]:
    """Notes on several subjects. If they exceed `in_full`, one example stands for each code."""
    ordered = _gravest_first(notes)
    groups = _grouped(ordered, lambda note: (note.subject_kind, note.code, note.message))
    if len(groups) > in_full:
        groups = _grouped(ordered, lambda note: (note.subject_kind, note.code, note.level))
    blocks = _block([_remark(context, group, named=True) for group in groups])
    if any(len(group) > _NAMED + 1 for group in groups):
        blocks.append(Paragraph(f"{ELSEWHERE} hold every note in full.", minor=True))
    return blocks


def _gravest_first(notes: Iterable[Note]) -> list[Note]:
    return sorted(notes, key=lambda note: list(_LABELS).index(note.level))


def _grouped(notes: Iterable[Note], key: Callable[[Note], Hashable]) -> list[list[Note]]:
    groups = defaultdict(list)
    for note in notes:
        groups[key(note)].append(note)
    return list(groups.values())


def _remark(context: Context, alike: Sequence[Note], named: bool) -> Remark:
    note = alike[0]
    subject = None
    if named and note.subject_kind and note.subject is not None:
        subject = context.link(note.subject_kind, note.subject)
    file = note.file if len(context.findings.inputs) > 1 else None
    source = joined(file, note.cell, note.code) or ""
    return Remark(note.level, _LABELS[note.level], subject, note.message, _also(alike), source)


def _also(alike: Sequence[Note]) -> str | None:
    first, *others = alike
    if not others:
        return None
    same = all(note.message == first.message for note in others)
    opening = "The same for" if same else "Likewise, with other figures, for"
    names = list(dict.fromkeys(note.subject or note.cell or note.file or "" for note in others))
    if "" in names or names == [first.subject]:
        return f"{opening} {counted(len(others), 'more case')}."
    kind = f"{first.subject_kind}{'s' * (len(names) > 1)} " if first.subject_kind else ""
    return f"{opening} {kind}{first_few(names, _NAMED)}."


def _block(shown: Sequence[Remark]) -> list[Block]:
    return [Remarks(shown)] if shown else []
