"""GeoJSON, and a plain JSON list of records."""

import json
import re
from typing import Any

from ...wording.i18n import Text
from ...wording.problems import InputError, Problem
from ..shape_to_point import position_of
from ..size_limits import check_depth, nesting
from .map_features import NOWHERE, Feature

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_START = re.compile(r'\s*(?:\[\s*)?\{\s*["}]')


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def read_geojson(name: str, text: str) -> list[Feature]:
    check_depth(name, nesting(_STRING.sub("", text), "[{", "]}"))
    try:
        document = json.loads(text, strict=False, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        raise damaged_at(name, error.lineno) from error
    if isinstance(document, dict):
        document = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(document, list) or not all(isinstance(each, dict) for each in document):
        message = Text("This file is not a table or a list of places. Save it as GeoJSON, CSV or .xlsx.")
        raise InputError([Problem(message, name)])
    return [_feature(each) for each in document]


def damaged_at(name: str, line: int) -> InputError:
    message = Text("The file is cut off or garbled at line {line}. Export it again.", line=line)
    return InputError([Problem(message, name)])


def _whole_number(digits: str) -> int | str:
    return int(digits) if len(digits) < 20 else digits


def _feature(item: dict[str, Any]) -> Feature:
    if not item.keys() & {"geometry", "properties", "attributes"}:
        return item, NOWHERE
    properties, geometry = item.get("properties") or item.get("attributes"), item.get("geometry")
    position = position_of(lambda shapely: shapely.geometry.shape(geometry)) if geometry else NOWHERE
    return properties if isinstance(properties, dict) else {}, position
