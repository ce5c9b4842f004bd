"""A study's inputs, files or DataFrames, as sheets."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from kfield.loaders.cells import Sheet
from kfield.loaders.files import read_file
from kfield.loaders.files.frames import sheet_from_frame
from kfield.notes import InputError, Note, Place, info, refusal
from kfield.results.reading import InputFile

StrPath = str | os.PathLike[str]
Sources: TypeAlias = StrPath | pd.DataFrame | Mapping[str, pd.DataFrame] | Iterable[StrPath]


@dataclass
class Inputs:
    paths: list[Path] = field(default_factory=list)
    files: list[InputFile] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def read_sources(sources: Iterable[Sources]) -> Inputs:
    """Every sheet of every source. One unreadable file refuses all, since it may hold anything."""
    paths, frames = _sort(sources)
    if not paths and not frames:
        raise refusal("no-input", "There is nothing to analyse. Name a workbook or a CSV file.")
    inputs = Inputs(paths=[path.absolute() for path in paths])
    name_counts = Counter(path.name for path in paths)
    errors: list[Note] = []
    for path in paths:
        try:
            _add_file(inputs, path, path.name if name_counts[path.name] == 1 else str(path))
        except InputError as refused:
            errors += refused.notes
    if errors:
        raise InputError(*errors)
    for name, frame in frames:
        inputs.files.append(InputFile(name, None))
        inputs.sheets.append(sheet_from_frame(name, frame))
    return inputs


def _add_file(inputs: Inputs, path: Path, label: str) -> None:
    file, sheets, notes = read_file(path, label)
    if file in inputs.files:
        inputs.notes.append(
            info("repeated-file", "The file is named twice and is read once.", Place(label))
        )
        return
    inputs.files.append(file)
    inputs.sheets += sheets
    inputs.notes += notes


def _sort(sources: Iterable[Sources]) -> tuple[list[Path], list[tuple[str, pd.DataFrame]]]:
    paths: list[Path] = []
    frames: list[tuple[str, pd.DataFrame]] = []
    for source in sources:
        if isinstance(source, str | os.PathLike):
            paths.append(Path(source).expanduser())
        elif isinstance(source, pd.DataFrame):
            frames.append((f"Table {len(frames) + 1}", source))
        elif isinstance(source, Mapping) and all(
            isinstance(frame, pd.DataFrame) for frame in source.values()
        ):
            frames += [(str(name), frame) for name, frame in source.items()]
        elif isinstance(source, Iterable) and not isinstance(source, Mapping | bytes):
            more_paths, more_frames = _sort(source)
            paths += more_paths
            frames += more_frames
        else:
            raise refusal(
                "no-input",
                f"This {type(source).__name__} cannot be analysed. "
                'Give paths, or DataFrames by name, as in {"Drains": frame}.',
            )
    return paths, frames
