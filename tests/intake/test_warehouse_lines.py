import random

import pytest

from core.case.model import Place
from core.intake.questions import Answers
from core.intake.warehouse_lines import sheet_of_lines, with_line
from core.intake.warehouse_list import read_warehouses
from core.wording.problems import InputError

PLACES = (
    Place("a", "Kingston", 18.0, -76.79, 0, 1, "Kingston"),
    Place("b", "Zona 2", 18.1, -77.0, 0, 1),
)


def read(text):
    return read_warehouses(sheet_of_lines(text), PLACES, Answers(country="JM"))


@pytest.mark.parametrize(
    ("line", "place", "tonnes"),
    [
        ("Kingston, 200", "a", 200),
        ("kingston 200", "a", 200),
        ("Kingston,200", "a", 200),
        ("Kingston\t200", "a", 200),
        ("Kingston: 200 t", "a", 200),
        ("Kingston; 23,4", "a", 23.4),
        ("Kingston 23,4", "a", 23.4),
        ("Kingston, 1 500", "a", 1500),
        ("Kingston, 1,500.5", "a", 1500.5),
        ("Kingston, 5000 kg", "a", 5),
        ("Kingston, Kingston, 7", "a", 7),
        ("Zona 2, 300", "b", 300),
        ("Zona 2\t300", "b", 300),
    ],
)
def test_a_line_as_people_type_it(line, place, tonnes):
    assert [(each.place, each.capacity) for each in read(line).centers] == [(place, tonnes)]


@pytest.mark.parametrize("line", ["Kingston", "200", "Kingston 1 500", "Zona 2 300", "Kingston, 100, 200"])
def test_an_unclear_line_is_named_by_its_number(line):
    with pytest.raises(InputError, match=r"Warehouses, row 3"):
        read(f"Kingston, 5\n\n{line}")


def test_a_clicked_warehouse_reads_back_where_it_was_put():
    draw = random.Random(1)
    for _trial in range(20):
        lat, lon = round(draw.uniform(17.5, 18.5), 4), round(draw.uniform(-78.5, -77.2), 4)
        capacity = draw.choice([round(10 ** draw.uniform(-1, 5), 3), 1.234, 1500])
        found = read(with_line("Kingston, 5\n", "Shed 4", lat, lon, capacity))
        assert [(each.name, each.lat, each.lon) for each in found.new_places] == [("Shed 4", lat, lon)]
        assert [each.capacity for each in found.centers] == [5, capacity]
