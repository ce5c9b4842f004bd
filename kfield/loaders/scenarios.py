"""The Design and Layers tables to the designs that are wanted."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from kfield.fielddata import SCENARIO_SETTINGS, Scenario, ScenarioLayer
from kfield.loaders.cells import Kind
from kfield.loaders.layout.table import BLANK, Table
from kfield.loaders.ledger import Ledger
from kfield.loaders.values.names import Values
from kfield.loaders.values.subjects import subjects
from kfield.loaders.vocabulary.spelling import read_number
from kfield.loaders.vocabulary.terms import words
from kfield.notes import InputError, Place, refusal, warning
from kfield.phrases import unused_name
from kfield.quantities import read_quantity

Row = tuple[Values, int]


def read_scenarios(tables: Sequence[Table], ledger: Ledger) -> list[Scenario]:
    """A scenario for each row of the Design tables, with its layers."""
    rows = [
        (values, row)
        for values in (Values(table) for table in tables if table.kind == "Design")
        for row in range(len(values.table.rows))
    ]
    layers = _layer_rows(tables)
    scenarios: dict[str, Scenario] = {}
    used = {None}
    for values, row in rows:
        given = values.text("design", row)
        base = given or values.text("source", row) or "design"
        name = unused_name(base, scenarios)
        keys = [key for key in (base.casefold(), None) if key in layers]
        used.update(keys)  # type: ignore[arg-type]
        scenarios[name] = _scenario(name, values, row, layers[keys[0]] if keys else [])
    for key, ((values, row), *_) in layers.items():
        if key not in used or not rows:
            message = "These layers belong to no design, and are not used. Check the design's name."
            place = values.table.place if key is None else values.place("design", row)
            ledger.add(warning("layers-without-design", message, place))
    return list(scenarios.values())


def _layer_rows(tables: Sequence[Table]) -> dict[str | None, list[Row]]:
    """The layers by the name of their design. Those under no name hold for every design."""
    layers: dict[str | None, list[Row]] = defaultdict(list)
    for table in tables:
        if table.kind == "Layers" and len(table.rows):
            values = Values(table)
            for design in subjects(table, "design"):
                key = design.name and design.name.casefold()
                layers[key] += [(values, row) for row in design.rows.tolist()]
    return dict(layers)


def _scenario(name: str, values: Values, row: int, layers: list[Row]) -> Scenario:
    first = min(values.fields.values(), key=lambda field: field.column)
    places = {role: values.place(role, row) for role in values.fields}
    scenario = Scenario(name, values.text("source", row), place=places[first.role], places=places)
    try:
        if values.table.fault:
            raise InputError(values.table.fault)
        read = {role: _setting(values, role, row) for role in SCENARIO_SETTINGS if role in places}
        settings = {role: value for role, value in read.items() if value is not None}
        return replace(scenario, settings=settings, layers=_layers(values, row, layers))
    except InputError as refused:
        return replace(scenario, refusal=refused.notes[0])


def _setting(values: Values, role: str, row: int) -> float | str | None:
    if SCENARIO_SETTINGS[role] is None:
        if role == "ditch" and values.cells(role).kinds[row] == Kind.DURATION:
            message = "The spreadsheet turned the ditch into a time. Add units, as in 1m:0.3m."
            raise refusal("number-became-date", message, values.place(role, row))
        return values.text(role, row)
    return values.number(role, row)


def _layers(values: Values, row: int, listed: list[Row]) -> tuple[ScenarioLayer, ...]:
    """The layers from the Layers table, or as "1:1.5; 0.5:3" in the design's own row."""
    typed = []
    for field in values.table.fields:
        cells = values.table.cells(field) if field.role == "layer" else None
        if cells is not None and cells.kinds[row] != BLANK:
            place = values.table.place_of(field, row)
            parts = re.split(r"\s*[;\n]\s*|,\s+", cells.texts[row] or "")
            typed += [_typed_layer(part, place) for part in parts]
    if typed and listed:
        message = "The design has layers both here and in the Layers table. Give them in one place."
        raise refusal("conflicting-values", message, typed[0].place)
    return tuple(typed or (_layer(*each) for each in listed))


def _typed_layer(text: str, place: Place) -> ScenarioLayer:
    parts = text.split(":")
    if len(parts) not in (2, 3):
        message = (
            "Write each layer as text, K:THICKNESS or K:THICKNESS:KV, like 0.5m/d:3m, with "
            "semicolons between layers. Or use the Layers table."
        )
        raise refusal("unreadable-value", message, place)
    k, thickness, *kv = (
        read_quantity(part, kind, "Layer", place)
        for part, kind in zip(parts, ("k", "thickness", "k"), strict=False)
    )
    return ScenarioLayer(thickness, k, kv=kv[0] if kv else None, place=place)


def _may_hold_k(values: Values, row: int) -> bool:
    """Whether a cell under "Source or K" is a K. Without a unit, 12.3 is the name of a plot."""
    header, spelt = values.fields["source"].header, read_number(values.text("source", row) or "")
    is_number = values.table.sheet.is_frame and values.cells("source").kinds[row] == Kind.NUMBER
    has_unit = header.unit or spelt.unit or (is_number and "k" in words(header.name))
    return bool(has_unit and not spelt.problem and "k" not in values.fields)


def _layer(values: Values, row: int) -> ScenarioLayer:
    source, k = values.text("source", row), None
    if source and _may_hold_k(values, row):
        source, k = None, values.number("source", row, "k")
    elif values.is_word("k", row) and read_number(values.text("k", row) or "").problem:
        source = source or values.text("k", row)
    else:
        k = values.number("k", row, "k")
    thickness = values.number("thickness", row, "thickness")
    place = values.place(
        next((r for r in ("source", "k") if values.text(r, row)), next(iter(values.fields))), row
    )
    if thickness is None:
        raise refusal("layer-incomplete", 'The layer has no thickness. Give one, or "deep".', place)
    return ScenarioLayer(thickness, k, source, values.number("kv", row, "k"), place)
