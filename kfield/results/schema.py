"""The shape of `report.json`, taken from the result classes: its JSON Schema, and reading it."""

import json
import math
from collections.abc import Mapping
from dataclasses import MISSING, is_dataclass
from functools import cache
from inspect import get_annotations
from sys import modules
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from kfield.notes import Place, refusal
from kfield.results.findings import FORMAT, Findings
from kfield.results.record import Named, saved_fields

_JSON_TYPES = {float: "number", int: "integer", str: "string", bool: "boolean", NoneType: "null"}


class _Mismatch(Exception):
    """Its argument is the path of the value that does not have its type."""


def json_schema() -> dict[str, Any]:
    """The JSON Schema of `report.json`. Later releases may add keys, so it allows others."""
    definitions: dict[str, Any] = {}
    _schema(Findings, definitions)
    root = definitions.pop("Findings")
    root["properties"]["format"] = {"const": FORMAT}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "kfield report",
        "description": "Lengths are in metres and times in days.",
        **root,
        "$defs": definitions,
    }


def read_findings(content: bytes, place: Place) -> Findings:
    """The findings that `content`, a `report.json`, holds."""
    remedy = "Name a report.json that kfield wrote, or analyse the workbook again."
    try:
        document = json.loads(content)
    except (ValueError, RecursionError):
        raise refusal("bad-report", f"The file is not whole JSON. {remedy}", place) from None
    if not isinstance(document, dict) or not {"format", "kfield", "plots"} <= document.keys():
        raise refusal("bad-report", f"The file is not a kfield report. {remedy}", place)
    if document["format"] != FORMAT:
        raise refusal(
            "bad-report",
            f'The report has format "{document["format"]}", and this release reads format '
            f"{FORMAT}. Upgrade kfield.",
            place,
        )
    try:
        findings: Findings = _build(Findings, document, "report")
    except _Mismatch as path:
        raise refusal("bad-report", f"{path} is missing or not valid. {remedy}", place) from None
    return findings


@cache
def _field_types(kind: type) -> dict[str, Any]:
    # Unsaved fields name types that are imported for type checking only, so leave them out.
    annotations = get_annotations(kind)
    saved = {field.name: annotations[field.name] for field in saved_fields(kind)}
    holder = type(kind.__name__, (), {"__annotations__": saved})
    return get_type_hints(holder, vars(modules[kind.__module__]))


def _schema(kind: Any, definitions: dict[str, Any]) -> dict[str, Any]:
    origin, arguments = get_origin(kind), get_args(kind)
    if kind in _JSON_TYPES:
        return {"type": _JSON_TYPES[kind]}
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin in (Union, UnionType):
        return {"anyOf": [_schema(option, definitions) for option in arguments]}
    if origin is Mapping:
        return {"type": "object", "additionalProperties": _schema(arguments[1], definitions)}
    if origin in (tuple, Named):
        array = {"type": "array", "items": _schema(arguments[0], definitions)}
        length = _fixed_length(kind)
        return array | ({"minItems": length, "maxItems": length} if length else {})
    if kind.__name__ not in definitions:
        types = _field_types(kind)
        definitions[kind.__name__] = {
            "type": "object",
            "properties": {name: _schema(hint, definitions) for name, hint in types.items()},
            "required": list(types),
        }
    return {"$ref": f"#/$defs/{kind.__name__}"}


def _fixed_length(kind: Any) -> int | None:
    arguments = get_args(kind)
    return len(arguments) if get_origin(kind) is tuple and ... not in arguments else None


def _build(kind: Any, value: Any, path: str) -> Any:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        return _build_any(arguments, value, path)
    if kind is float and type(value) in (int, float) and math.isfinite(value):
        return value
    if (type(value) is kind and kind is not float) or (origin is Literal and value in arguments):
        return value
    if origin is Mapping and isinstance(value, dict):
        return {key: _build(arguments[1], item, f"{path}.{key}") for key, item in value.items()}
    is_list = origin in (tuple, Named) and isinstance(value, list)
    if is_list and _fixed_length(kind) in (None, len(value)):
        return origin(_build(arguments[0], item, f"{path}[{i}]") for i, item in enumerate(value))
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        return _build_record(kind, value, path)
    raise _Mismatch(path)


def _build_any(options: tuple[Any, ...], value: Any, path: str) -> Any:
    if value is None and NoneType in options:
        return None
    paths = []
    for option in options:
        try:
            return _build(option, value, path)
        except _Mismatch as mismatch:
            paths.append(str(mismatch))
    raise _Mismatch(max(paths, key=len))


def _build_record(kind: type, value: dict[str, Any], path: str) -> Any:
    """A key that an earlier release did not write takes its default."""
    built = {}
    for field in saved_fields(kind):
        where = f"{path}.{field.name}"
        if field.name in value:
            built[field.name] = _build(_field_types(kind)[field.name], value[field.name], where)
        elif field.default is MISSING and field.default_factory is MISSING:
            raise _Mismatch(where)
    return kind(**built)
