"""The one way to state a note and a refusal."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

Level = Literal["info", "warning", "error"]
SubjectKind = Literal["plot", "hole", "survey", "design"]


@dataclass(frozen=True)
class Place:
    """Where something stands in the input. `cell` reads `Sheet!B7`."""

    file: str | None = None
    cell: str | None = None


NOWHERE = Place()


@dataclass(frozen=True)
class Note:
    """Something that the reader should know. `code` is stable; the wording is not.

    The message gives the cause and the remedy, in metres and days, with the user's own text in
    double quotes. It does not repeat the subject or the place.
    """

    level: Level
    code: str
    message: str
    subject_kind: SubjectKind | None = None
    subject: str | None = None
    file: str | None = None
    cell: str | None = None

    def __str__(self) -> str:
        subject = f"{self.subject_kind} {self.subject}" if self.subject_kind else None
        where = ", ".join(part for part in (self.file, self.cell, subject) if part)
        return f"{where}: {self.message}" if where else self.message

    def about(self, kind: SubjectKind, name: str) -> "Note":
        """This note, attached to a plot, hole, survey or design."""
        return replace(self, subject_kind=kind, subject=name)


def info(code: str, message: str, place: Place = NOWHERE) -> Note:
    """A fact about how the result was reached."""
    return Note("info", code, message, file=place.file, cell=place.cell)


def warning(code: str, message: str, place: Place = NOWHERE) -> Note:
    """A reason to doubt a result that is still given."""
    return Note("warning", code, message, file=place.file, cell=place.cell)


def error(code: str, message: str, place: Place = NOWHERE) -> Note:
    """The reason why a result is not given."""
    return Note("error", code, message, file=place.file, cell=place.cell)


class InputError(ValueError):
    """The input or the call cannot be used. `notes` says where, why and what to do."""

    def __init__(self, *notes: Note) -> None:
        super().__init__(*notes)
        self.notes = notes

    def __str__(self) -> str:
        return "\n".join(str(note) for note in self.notes if note.level == "error")


def refusal(code: str, message: str, place: Place = NOWHERE) -> InputError:
    """An error to raise. Whoever loops over plots, holes or designs catches it for that one."""
    return InputError(error(code, message, place))


def about(kind: SubjectKind, name: str, notes: Iterable[Note]) -> list[Note]:
    """The notes, all attached to one subject."""
    return [note.about(kind, name) for note in notes]
