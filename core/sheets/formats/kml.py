"""KML, as Google Earth and My Maps export it."""

import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from ..shape_to_point import position_of
from .geojson import damaged_at
from .map_features import NOWHERE, Feature
from .safe_xml import elements

_ROOT = re.compile(r"<(\w+:)?kml[\s>]")
_DECLARATION = re.compile(r"^\s*(<\?xml[^>]*>)?")


def is_kml(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(_ROOT.search(text[:5000]))


def read_kml(name: str, text: str) -> list[Feature]:
    features = []
    try:
        # The text is already decoded, so the encoding that it declares no longer holds.
        for opens, element in elements(name, _DECLARATION.sub("", text).encode(errors="replace")):
            if not opens and element.tag == "Placemark":
                features.append(_feature(element))
                element.clear()
    except ParseError as error:
        raise damaged_at(name, error.position[0]) from error
    return features


def _feature(placemark: Element) -> Feature:
    properties = {
        tag: text for tag in ("name", "address", "description") if (text := placemark.findtext(tag))
    }
    properties |= {each.get("name", ""): each.findtext("value", "") for each in placemark.iter("Data")}
    properties |= {each.get("name", ""): each.text or "" for each in placemark.iter("SimpleData")}
    if placemark.find(".//coordinates") is None:
        return properties, NOWHERE
    return properties, position_of(lambda shapely: _shape(placemark, shapely))


def _shape(placemark: Element, shapely: Any) -> Any:
    """A point beside an outline is where its label was put, so it comes first."""
    if points := [shapely.Point(*_points(each)) for each in placemark.iter("Point")]:
        return shapely.MultiPoint(points)
    polygons = [
        (_points(each.find("outerBoundaryIs")), list(map(_points, each.findall("innerBoundaryIs"))))
        for each in placemark.iter("Polygon")
    ]
    if polygons:
        return shapely.MultiPolygon(polygons)
    return shapely.LineString(_points(placemark))


def _points(element: Element | None) -> list[tuple[float, ...]]:
    text = "" if element is None else element.findtext(".//coordinates", "")
    points = ",".join(part.strip() for part in text.split(",")).split()
    return [tuple(map(float, point.split(",")[:2])) for point in points]
