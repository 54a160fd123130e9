"""The JSON Schema of a problem file, made from the same tables of keys that the loader reads."""

import json
from collections.abc import Mapping
from typing import Any

from exgen.language import LANGUAGES
from exgen.problems import keys
from exgen.problems.keys import Key

Schema = dict[str, Any]


def schema_text() -> str:
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "An exgen problem",
        **_table(keys.PROBLEM, "kind"),
        "definitions": _definitions(),
    }
    return json.dumps(schema, indent=1) + "\n"


def _definitions() -> dict[str, Schema]:
    text, formula = {"type": "string"}, {"type": ["number", "string"]}
    name, value = {"type": ["string", "integer"]}, {"type": ["number", "string", "boolean"]}
    pair = _list(formula) | {"minItems": 2, "maxItems": 2}
    return {
        "text": text,
        "number": {"type": "number"},
        "whole_number": {"type": "integer"},
        "formula": formula,
        "pair": pair,
        "varying": _either(formula, pair),
        "condition": {"type": ["string", "boolean"]},
        "name": name,
        "names": _either(name, _list(name)),
        "wording": _either(text, _table({code: Key("text", code) for code in LANGUAGES})),
        "kind": {"enum": keys.KINDS},
        "method": {"enum": keys.METHODS},
        "answer": {"enum": keys.ANSWERS},
        "difficulty": {"enum": [1, 2, 3]},
        "pattern": _word(keys.PATTERNS),
        "ends": _word(keys.ENDS),
        "support_type": _word(keys.SUPPORT_TYPES),
        "movements": _either(_word(keys.MOVEMENTS), _list(_word(keys.MOVEMENTS))),
        "units": _table(keys.UNITS),
        "choices": _either(value, _list(value), _by_name(_by_name(value))),
        "parameters": _by_name(_either(value, _table(keys.PARAMETER))),
        "panels": _table(keys.PANELS, "count", "width", "height", "pattern"),
        "section": _table(keys.SECTION),
        "nodes": _by_name(_list(formula) | {"minItems": 2, "maxItems": 3}),
        "segments": _list(_table(keys.SEGMENT, "A")),
        "members": _by_name(_table(keys.MEMBER)),
        "supports": _by_name(_either(_word(keys.SUPPORT_TYPES), _table(keys.SUPPORT))),
        "loads": _list(_table(keys.LOAD)),
        "working": _table(keys.WORKING),
        "layouts": _list(_table(keys.LAYOUT, "when")),
        "tolerance": _either(formula, _table(keys.TOLERANCE)),
        "questions": _list(_table(keys.QUESTION, "ask")),
    }


def _table(known: Mapping[str, Key], *required: str) -> Schema:
    properties = {
        name: {"description": key.about, "allOf": [{"$ref": f"#/definitions/{key.holds}"}]}
        for name, key in known.items()
    }
    closed = {"type": "object", "properties": properties, "additionalProperties": False}
    return closed | ({"required": required} if required else {})


def _word(known: tuple[str, ...]) -> Schema:
    """One of these words, or a `{name}` that stands for one."""
    return _either({"enum": known}, {"type": "string", "pattern": r"\{.+\}"})


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": schemas}


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _by_name(item: Schema) -> Schema:
    return {"type": "object", "additionalProperties": item}
