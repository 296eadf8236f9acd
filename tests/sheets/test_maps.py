import json
from contextlib import suppress
from xml.sax.saxutils import escape

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from core.wording.problems import InputError
from tests.support.lists import read, seeded, sheets_in, zipped

LA_PAZ = [{"name": "La Paz", "lat": 24.1, "lon": -110.3}]
# Shaped like a U, so that its centre lies outside it.
BAY = shapely.from_wkt("POLYGON ((0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3, 0 0))")


def geojson(geometry, name="La Paz"):
    feature = {"type": "Feature", "properties": {"name": name}, "geometry": geometry}
    return json.dumps({"type": "FeatureCollection", "features": [feature]})


def kml(shape, name="La Paz"):
    placemark = f"<Placemark><name>{escape(name)}</name>{shape}</Placemark>"
    return (
        f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{placemark}</Folder></kml>'
    )


def exports(name, lat, lon):
    pin = kml(f"<Point><coordinates>{lon},{lat},0</coordinates></Point>", name)
    return (
        geojson({"type": "Point", "coordinates": [lon, lat]}, name),
        pin,
        zipped({"doc.kml": pin}),
        f'WKT,name\nPOINT ({lon} {lat}),"{name}"',
    )


@seeded
@given(st.text("abñ<&é", min_size=1), st.floats(-90, 90), st.floats(-180, 180))
def test_any_point_comes_back(name, lat, lon):
    for content in exports(name, lat, lon):
        assert read(content)[0] == [{"name": name, "lat": lat, "lon": lon}]


@seeded
@given(st.integers(0, 400), st.integers(0, 9), st.binary(max_size=3))
def test_a_damaged_map_is_read_or_refused_plainly(at, length, patch):
    for content in exports("La Paz", 24.1, -110.3):
        data = content.encode() if isinstance(content, str) else content
        start = at % len(data)
        with suppress(InputError):
            assert all(
                abs(row.get("lat", 0)) <= 90 for row in read(data[:start] + patch + data[start + length :])[0]
            )


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("where", "24.1, -110.3"),
        ("where", "(24.1,-110.3)"),
        ("where", "24,1; -110,3"),
        ("where", "-110.3 24.1"),
        ("where", "24°06'N 110°18'W"),
        ("where", "24.1 -110.3 27 4.5"),
        ("Lon/Lat", "-110.3, 24.1"),
        ("geom", "SRID=4326;POINT Z (-110.3 24.1 27)"),
        ("map", "https://maps.example/place/X/@20.5,-100.5,9z/data=!3d24.1!4d-110.3"),
    ],
)
def test_a_position_in_one_cell(header, cell):
    assert read(f'name,{header}\nLa Paz,"{cell}"')[0] == LA_PAZ


@pytest.mark.parametrize("cell", ["1,250.50", "1.250,5", "24,1", "12, 13", "1 250,5"])
def test_a_figure_is_no_position(cell):
    assert sheets_in(f'name,other\nA,"{cell}"')[0].headers == ("name", "other")


def test_a_polygon_gives_a_point_inside_it():
    ring = " ".join(f"{x},{y}" for x, y in BAY.exterior.coords)
    boundary = f"<LinearRing><coordinates>{ring}</coordinates></LinearRing>"
    outline = f"<Polygon><outerBoundaryIs>{boundary}</outerBoundaryIs></Polygon>"
    for content in (
        geojson(BAY.__geo_interface__),
        kml(outline),
        f'name,WKT\nA,"{BAY.segmentize(0.001).wkt}"',
    ):
        (row,) = read(content)[0]
        assert BAY.contains(shapely.Point(row["lon"], row["lat"]))


def test_a_placemarks_data_are_columns():
    data = '<ExtendedData><Data name="Stock (kg)"><value>500</value></Data></ExtendedData>'
    assert read(kml(data))[0] == [{"name": "La Paz", "stock": 0.5}]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (geojson({"type": "Point", "coordinates": [571_000, 2_665_000]}), "row 1, column lat: .*WGS 84"),
        (geojson({"type": "Blob"}), "row 1, column lat: This shape cannot be read"),
        (geojson(None)[:-5], "garbled at line 1"),
        ('{"a":' * 5000, "64 levels"),
        (kml("<a>" * 5000), "64 levels"),
        (kml("<Point>"), "garbled at line 1"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "entities"),
        (f"name,WKT\nA,{'GEOMETRYCOLLECTION (' * 5000}", "row 2, column lat: This shape"),
        ('name,where\nA,"24.1, -110.3"\nB,downtown', "row 3, column lat: “downtown” is not a position"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(content, said):
    with pytest.raises(InputError, match=said):
        read(content)
