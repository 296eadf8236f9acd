import pytest

from core.case.files.reading import read_case_bytes


@pytest.mark.parametrize(
    ("source", "flags"),
    [
        ("long-demand/needs.csv", []),
        ("long-demand/needs.csv", ["--replace"]),
        ("Localidad,Escenario,Kilos\nLa Paz,S1,50000\nLa Paz,Tip of the peninsula,70000\n", []),
        ("S1,La Paz,50\nS2,La Paz,70\n", []),
        ("Localidad,S1,S2\nLa Paz,50,70\n", []),
    ],
)
def test_demand_by_scenario(imported, source, flags):
    scenarios = imported(source, *flags).case.scenarios
    assert [(each.demand["13"], each.disruptions) for each in scenarios[:2]] == [(50, ()), (70, ())]


def test_a_whole_case_may_list_its_demand_in_rows(files):
    case = read_case_bytes("a.zip", files.zipped(demand="scenario,place,demand\nS1,La Paz,5\n"))
    assert case.scenarios[0].demand == {"03003": 5}


@pytest.mark.parametrize(
    ("source", "flags", "stock", "note"),
    [
        ("stock-by-item/stock.csv", [], {"1": 7, "2": 5}, "were added up: Tijuana"),
        (
            "Bodega,Producto,Cantidad,Unidad\nTijuana,arroz,4,t\nTijuana,frijol,500,kg\n",
            [],
            {"1": 4.5},
            "added up",
        ),
        ("center,date,stock\nTijuana,May,4\nTijuana,June,3\n", [], None, "--add-up"),
        ("center,aisle,stock\nTijuana,A,4\nTijuana,B,3\n", ["--add-up"], {"1": 7}, "added up"),
        ("unit-outside-header/stock.csv", [], {"1": 20, "2": 0.045}, "kilograms"),
        ("hidden-rows/stock.xlsx", [], {"1": 20, "4": 10}, "idden"),
        ("Bodega,Despensas\nTijuana,400\n", [], None, "--parcel-kg"),
        ("Bodega,Despensas\nTijuana,400\n", ["--parcel-kg=12.5"], {"1": 5}, "12.5"),
        ("Tijuana,4\nHermosillo,3\n", [], {"1": 4, "2": 3}, "no header"),
        ("id,name,stock\n1,Hermosillo,3\n2,Mazatlán,4\n", [], {"2": 3, "6": 4}, ""),
        ("Bodega,Mayo,Junio\nTijuana,4,3\n", [], None, "--column stock="),
        ("Bodega,Mayo,Junio\nTijuana,4,3\n", ["--column=stock=Junio"], {"1": 3}, ""),
    ],
)
def test_stock(evaluated, source, flags, stock, note):
    scored, said = evaluated(source, *flags)
    assert scored == stock
    assert note in said


def test_stock_is_not_taken_for_capacity(imported):
    assert "acopio evaluate --stock" in imported("stock-by-item/stock.csv").said
