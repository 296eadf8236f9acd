import random

import pandas as pd
import pytest

from core.case.schema import SETTINGS, TABLES
from core.editing.typed_figures import Field, as_typed, read_edits
from core.wording.problems import InputError
from core.wording.units import shown_in

STOCK = Field("Stock (t)")
LANES = TABLES["lanes"]


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        (STOCK, "23,4", 23.4),
        (STOCK, "1.250,5", 1250.5),
        (STOCK, "1,250.5", 1250.5),
        (STOCK, ".5", 0.5),
        (STOCK, "1.125", 1.125),
        (STOCK, "500 kg", 0.5),
        (STOCK, " ", None),
        (Field("Travel time (h)", LANES.column("hours")), "19:30", 19.5),
        (Field("Stock lost (%)"), "20%", 20),
        (Field("Probability", TABLES["scenarios"].column("probability")), "20%", 0.2),
        (Field("Longitude (°)", TABLES["places"].column("lon")), "110°18' W", -110.3),
    ],
)
def test_a_typed_figure_is_read_as_in_a_file(field, text, value):
    assert field.read([text]) == [pytest.approx(value)]


@pytest.mark.parametrize("text", ["1,200", "12 km", "lots", "1.2.3", "19:30", "5%", "5 despensas"])
def test_a_doubtful_figure_gets_a_message(text):
    with pytest.raises(InputError):
        STOCK.read([text])


def test_a_count_must_be_whole():
    with pytest.raises(InputError, match="whole number"):
        Field("Centers", SETTINGS["max_centers"]).read(["1,5"])


def test_a_pasted_block_settles_its_own_decimal_mark():
    assert STOCK.read(["1.250", "", "23,4"]) == [1250, None, 23.4]


def test_in_pounds_a_bare_figure_is_pounds_and_a_named_unit_is_itself():
    rate = Field("Transport cost (USD/t)", LANES.column("cost"))
    with shown_in("us"):
        assert (STOCK.heading, rate.heading) == ("Stock (lb)", "Transport cost (USD/lb)")
        assert STOCK.read(["2000", "2 t", "500 kg"]) == pytest.approx([0.90718474, 2, 0.5])
        assert STOCK.read(["2 mil", "kg 500"]) == pytest.approx([0.90718474, 0.5])
        assert rate.read(["0.1", "0.1 USD", "0.1 USD/lb"]) == pytest.approx([220.462262] * 3)


@pytest.mark.parametrize("system", ["metric", "us"])
def test_what_is_shown_reads_back(system):
    draw = random.Random(9)
    values = [round(draw.uniform(0, 10 ** draw.randint(-3, 8)), draw.randint(0, 7)) for _ in range(300)]
    with shown_in(system):
        assert STOCK.read(STOCK.written(values)) == pytest.approx(values, rel=1e-5)


def test_only_the_edited_cell_changes_and_a_refusal_names_its_row():
    table, fields = pd.DataFrame({"stock": [1 / 3, 2.0]}, index=["Ayr", "Bude"]), {"stock": STOCK}
    with shown_in("us"):
        texts = as_typed(table, fields)
        read, notes = read_edits(texts.assign(stock=[texts["stock"].iloc[0], "3 t"]), texts, table, fields)
        assert read["stock"].tolist() == [1 / 3, 3]
        assert list(map(str, notes)) == ["“3 t” is read as 6613.87 in “Stock (lb)”."]
        with pytest.raises(InputError, match=r"Bude, “Stock \(lb\)”: “x” is not a number"):
            read_edits(texts.assign(stock=["1", "x"]), texts, table, fields)
