"""The case format, declared once. Reading, writing and the dashboard's editors all follow it.

A new optional column or setting is one entry here and one field, with its default, in `model`.
"""

from collections.abc import Mapping
from dataclasses import replace

from ..sheets.table_spec import (
    DAYS,
    DEGREES,
    GRAMS,
    HOURS,
    KM,
    KM_PER_HOUR,
    MONEY,
    MONEY_PER_TONNE,
    MONEY_PER_TONNE_KM,
    PEOPLE,
    TONNES,
    Column,
    Table,
)
from ..wording.i18n import Text

FORMAT = 2

MAX_CENTERS = 500
MAX_PLACES = 20_000
MAX_SCENARIOS = 2_000
MAX_CROSSINGS = 500

_MOST_MONEY = 1e13
_PLACE = "place id, lugar, localidad, town, city, ciudad, community, comunidad, municipality, municipio"
CENTER_WORDS = (
    "center, centre, center id, centro, centro de acopio, almacén, bodega, warehouse, warehouse name, "
    "nombre de la bodega, nombre del almacén, depot, depósito, food bank, banco de alimentos, facility, "
    "distribution center, centro de distribución, cedis"
)
_FROM = "from, origin, origen, desde, de, source, start, salida, from city, ciudad de origen, origin id"
_TO = "to, destination, destino, hasta, a, end, llegada, to city, ciudad de destino, destination id"
_DISTANCE = (
    "distancia, kilómetros, kilometres, kilometers, road distance, driving distance, dist, miles, millas, mi"
)
_TIME = (
    "horas, time, tiempo, duration, duración, drive time, driving time, tiempo de viaje, tiempo de traslado, "
    "hrs, minutes, minutos, min"
)
_FREIGHT = "costo, coste, costo de transporte, flete, freight, fare, tarifa, price, precio"
_WEIGHT = "tonnes, toneladas, tons, ton, kg, kilos, kilograms, kilogramos, lb, lbs, pounds, libras"
_AMOUNT = f"{_WEIGHT}, despensas, parcels, food parcels, quantity, cantidad, qty, amount, weight, peso"
_ID = "id, clave, clv, name, nombre"
_PLACE_COLUMN = Column("place", "place", Text("Place"), f"{_PLACE}, {_ID}", required=True)

SETTINGS: Mapping[str, Column] = {
    setting.name: setting
    for setting in (
        Column("format", "whole", Text("Version of the case format"), "formato", low=1),
        Column("name", "text", Text("Name of the case"), "nombre, title, título"),
        Column("currency", "text", Text("Currency"), "moneda, divisa"),
        Column("donations", "number", Text("Donations"), "donaciones, donativos", TONNES, required=True),
        Column("budget", "number", Text("Budget"), "presupuesto", MONEY, high=_MOST_MONEY, nullable=True),
        Column(
            "max_centers",
            "whole",
            Text("Number of centers (ρ)"),
            "max centres, rho, ρ, máximo de centros, max centros",
            nullable=True,
        ),
        Column(
            "center_rule",
            "choice",
            Text("Open at most or exactly ρ centers"),
            "centre rule, regla de centros",
            choices={"at most": "como máximo, a lo más, a lo sumo, hasta", "exactly": "exactamente"},
        ),
        Column(
            "gamma",
            "whole",
            Text("Places hit at once (Γ)"),
            "Γ, gama, lugares afectados a la vez",
            nullable=True,
        ),
        Column(
            "cost_per_t_km",
            "number",
            Text("Cost of estimated lanes"),
            "cost per tonne km, costo por t km, costo por tonelada km, cost per, costo por, freight rate, tarifa",
            MONEY_PER_TONNE_KM,
            nullable=True,
        ),
        Column(
            "road_factor",
            "number",
            Text("Road km for each km in a straight line"),
            "factor de carretera, factor carretero",
            low=0.1,
            high=100,
        ),
        Column(
            "speed_kmh",
            "number",
            Text("Speed on lanes without hours"),
            "speed, velocidad",
            KM_PER_HOUR,
            low=0.1,
            high=2_000,
        ),
        Column("timezone", "timezone", Text("Time zone"), "zona horaria, huso horario"),
        Column("costs_are_estimates", "flag", Text("Costs are estimates"), "costos estimados"),
        Column("illustrative", "flag", Text("The case is made up, as an illustration"), "ilustrativo"),
        Column(
            "max_hours",
            "number",
            Text("Longest delivery"),
            "horas máximas, máximo de horas",
            HOURS,
            nullable=True,
        ),
        Column(
            "ration_g",
            "number",
            Text("Ration for a person for a day"),
            "ration, ración",
            GRAMS,
            low=1,
            high=100_000,
        ),
        Column("truck_t", "number", Text("Load of a truck"), "truck, camión", TONNES, low=0.01, high=100_000),
        Column(
            "estimates",
            "choice",
            Text("How lanes are estimated"),
            "estimaciones",
            choices={"straight": "straight line, línea recta, recta", "by land": "land, por tierra"},
            since=2,
        ),
        Column(
            "period_days",
            "number",
            Text("Period that the plan covers"),
            "period, periodo, días",
            DAYS,
            low=0.01,
            high=3_660,
            since=2,
        ),
        Column(
            "share_affected",
            "share",
            Text("Share of the people who need food if hit"),
            "proporción afectada",
            high=1,
            nullable=True,
            since=2,
        ),
        Column(
            "past_storms",
            "whole",
            Text("Past storms behind the scenarios"),
            "tormentas pasadas",
            nullable=True,
            since=2,
        ),
        Column("advisory", "text", Text("Forecast in use"), forecast=True),
        Column("advisory_utc", "time", Text("Time of the forecast (UTC)"), forecast=True),
        Column("threatened_only", "flag", Text("Count only threatened places"), forecast=True),
        Column("gamma_set_aside", "whole", Text("Γ before the forecast"), nullable=True, forecast=True),
    )
}

TABLES: Mapping[str, Table] = {
    table.name: table
    for table in (
        Table(
            "settings",
            Text("Settings"),
            "configuración, ajustes, parámetros, parameters, config",
            Text("One row for each setting. A blank value means the default."),
            (
                Column(
                    "key",
                    "text",
                    Text("Setting"),
                    "clave, parameter, parámetro, ajuste, llave",
                    required=True,
                ),
                Column("value", "any", Text("Value"), "valor", required=True),
            ),
            key=("key",),
            required=True,
        ),
        Table(
            "places",
            Text("Places"),
            "lugares, localidades, municipios, comunidades, towns",
            Text("Every place that needs food, stores it or lies on the way."),
            (
                Column(
                    "id",
                    "id",
                    Text("Id"),
                    "place id, code, clave, clv, código, identificador, cvegeo, pcode, geoid, fips, psgc, "
                    "adm3 pcode, adm3 code, adm2 pcode, adm2 code",
                    required=True,
                ),
                Column(
                    "name",
                    "text",
                    Text("Name"),
                    "nombre, place name, place, lugar, nom loc, nombre de la localidad, shelter, refugio, albergue, "
                    "village, barangay, community, comunidad, settlement, locality, town, town name, city, "
                    "city name, localidad, ciudad, loc name, adm4 name, adm3 name, adm3 en, nomgeo, nom mun, "
                    "nombre del municipio, municipio, municipality, city municipality, district, distrito, "
                    "county, county name, adm2 name, admin2 name, adm2 en, adm2 es",
                    required=True,
                ),
                Column(
                    "region",
                    "text",
                    Text("Region"),
                    "nom ent, state name, entidad federativa, nombre de la entidad, state, estado, entidad, "
                    "province, provincia, parish, department, departamento, adm1 name, admin1 name, adm1 en, adm1 es, "
                    "stname, usps, state code, cve ent",
                ),
                Column(
                    "lat",
                    "latitude",
                    Text("Latitude"),
                    "latitud, lat decimal, intptlat, geo lat, y",
                    DEGREES,
                    required=True,
                    low=-90,
                    high=90,
                ),
                Column(
                    "lon",
                    "longitude",
                    Text("Longitude"),
                    "longitud, lng, long, lon decimal, intptlong, intptlon, geo lon, x",
                    DEGREES,
                    required=True,
                    low=-180,
                    high=180,
                ),
                Column(
                    "population",
                    "number",
                    Text("Population"),
                    "población, población total, habitantes, pobtot, pop, pob total, pob, total population, "
                    "population total, total pop, t tl, inhabitants, residents, people, personas, pop20, pop10",
                    PEOPLE,
                    high=1e10,
                    nullable=True,
                ),
                Column(
                    "baseline",
                    "number",
                    Text("Baseline need"),
                    "baseline demand, demanda base, base, línea base, necesidad habitual",
                    TONNES,
                    required=True,
                ),
                Column(
                    "surge",
                    "number",
                    Text("Surge if hit"),
                    "surge demand, demanda adicional, demanda extra, aumento, incremento",
                    TONNES,
                    required=True,
                ),
                Column(
                    "hit_chance", "share", Text("Chance of being hit"), high=1, nullable=True, forecast=True
                ),
                Column("winds_from_utc", "time", Text("Winds from (UTC)"), forecast=True),
            ),
            key=("id",),
            required=True,
            max_rows=MAX_PLACES,
        ),
        Table(
            "centers",
            Text("Centers"),
            "centres, centros, centros de acopio, almacenes, bodegas, warehouses",
            Text("The places that can store food."),
            (
                Column("place", "place", Text("Place"), f"{_PLACE}, {CENTER_WORDS}, {_ID}", required=True),
                Column(
                    "capacity",
                    "number",
                    Text("Capacity"),
                    f"capacidad, storage capacity, capacidad de almacenamiento, capacidad de almacenaje, "
                    f"max capacity, capacidad máxima, cap, storage, almacenamiento, {_WEIGHT}, despensas",
                    TONNES,
                    required=True,
                ),
                Column(
                    "opening_cost",
                    "number",
                    Text("Opening cost"),
                    "costo de apertura, costo apertura, coste de apertura, fixed cost, costo fijo",
                    MONEY,
                    high=_MOST_MONEY,
                ),
                Column(
                    "handling_cost",
                    "number",
                    Text("Handling cost"),
                    "costo de manejo, costo manejo, coste de manejo, handling, manejo",
                    MONEY_PER_TONNE,
                ),
                Column(
                    "status",
                    "choice",
                    Text("Status"),
                    "estatus, estado",
                    choices={
                        "free": "libre, opcional",
                        "open": "abierto, abierta",
                        "closed": "cerrado, cerrada",
                    },
                    homonym="estado",
                ),
            ),
            key=("place",),
            required=True,
            max_rows=MAX_CENTERS,
        ),
        Table(
            "lanes",
            Text("Lanes"),
            "rutas, routes, tramos, trayectos, distances, distancias",
            Text("With this table, only the lanes listed exist. Without it, all lanes are estimated."),
            (
                Column(
                    "center",
                    "center",
                    Text("Center"),
                    f"{CENTER_WORDS}, {_FROM}",
                    required=True,
                ),
                Column(
                    "place",
                    "place",
                    Text("Place"),
                    f"{_PLACE}, {_TO}",
                    required=True,
                ),
                Column(
                    "cost",
                    "number",
                    Text("Transport cost"),
                    _FREIGHT,
                    MONEY_PER_TONNE,
                    nullable=True,
                ),
                Column("km", "number", Text("Distance"), _DISTANCE, KM, nullable=True),
                Column("hours", "number", Text("Travel time"), _TIME, HOURS, nullable=True),
                Column("via", "route", Text("Places passed through"), "pasa por, escalas"),
                Column("estimated", "flag", Text("The cost is an estimate"), "estimado, estimada"),
                Column("by_sea", "flag", Text("By sea"), "por mar, marítima, marítimo", since=2),
                Column("measured", "flag", Text("The distance or time is your own"), since=2),
            ),
            key=("center", "place"),
        ),
        Table(
            "crossings",
            Text("Crossings"),
            "cruces, ferries, ferry, transbordadores, transbordador, boats, travesías",
            Text("Ferries, boats and flights. Each can be used both ways."),
            (
                Column(
                    "from",
                    "place",
                    Text("From"),
                    _FROM,
                    required=True,
                    stored_as="start",
                ),
                Column(
                    "to",
                    "place",
                    Text("To"),
                    _TO,
                    required=True,
                    stored_as="end",
                ),
                Column("hours", "number", Text("Travel time"), _TIME, HOURS, required=True),
                Column(
                    "cost",
                    "number",
                    Text("Transport cost"),
                    _FREIGHT,
                    MONEY_PER_TONNE,
                    nullable=True,
                ),
                Column("km", "number", Text("Distance"), _DISTANCE, KM, nullable=True),
            ),
            key=("from", "to"),
            max_rows=MAX_CROSSINGS,
            since=2,
        ),
        Table(
            "scenarios",
            Text("Scenarios"),
            "escenarios",
            Text("Storms to plan for. One with probability 0 is used only in stress tests."),
            (
                Column(
                    "id",
                    "id",
                    Text("Id"),
                    "scenario id, scenario, escenario, clave, código, identificador",
                    required=True,
                ),
                Column("name", "text", Text("Name"), "nombre, description, descripción"),
                Column("probability", "share", Text("Probability"), "probabilidad, prob", required=True),
                Column(
                    "donations_share",
                    "share",
                    Text("Share of the planned stock that arrives"),
                    "proporción de donaciones, fracción de donaciones, porcentaje de donaciones",
                    high=1,
                ),
                Column("from_forecast", "flag", Text("From the forecast"), forecast=True),
                Column(
                    "set_aside",
                    "share",
                    Text("Probability before the forecast"),
                    nullable=True,
                    forecast=True,
                ),
            ),
            key=("id",),
            max_rows=MAX_SCENARIOS,
            # The first header of demand.
            reserved_ids=("place",),
        ),
        Table(
            "demand",
            Text("Demand"),
            "demanda, demandas, demands",
            Text("Add a column of total tonnes for each scenario id. Blank means the baseline need."),
            (_PLACE_COLUMN,),
            key=("place",),
            max_rows=MAX_PLACES,
        ),
        Table(
            "disruptions",
            Text("Disruptions"),
            "interrupciones, afectaciones, disrupciones, daños",
            Text("Stock lost and places cut off in each scenario."),
            (
                Column("scenario", "scenario", Text("Scenario"), "escenario, scenario id", required=True),
                _PLACE_COLUMN,
                Column(
                    "stock_lost",
                    "share",
                    Text("Share of the stock lost"),
                    "inventario perdido, existencias perdidas, pérdida",
                    high=1,
                ),
                Column("cut_off", "flag", Text("Cut off"), "aislado, incomunicado"),
            ),
            key=("scenario", "place"),
        ),
    )
}

# Each scenario's column in the demand table.
DEMAND = Column(
    "demand",
    "number",
    Text("Demand"),
    f"demanda, need, needs, necesidad, observed demand, demanda observada, {_AMOUNT}",
    TONNES,
    required=True,
)

# The demand table as a list: a row for each scenario and place.
LONG_DEMAND = replace(
    TABLES["demand"], columns=(*TABLES["disruptions"].columns[:2], DEMAND), key=("scenario", "place")
)

# Files that go with a case without being part of it.
STOCK = Table(
    "stock",
    Text("Stock"),
    "inventario, existencias",
    Text("The stock held in each center."),
    (
        Column("center", "center", Text("Center"), f"{CENTER_WORDS}, place, {_PLACE}, {_ID}", required=True),
        Column(
            "stock",
            "number",
            Text("Stock"),
            f"inventario, existencias, existencia, inventory, on hand, stock on hand, {_AMOUNT}",
            TONNES,
            required=True,
        ),
    ),
    key=("center",),
)
OBSERVED = Table(
    "observed",
    Text("Observed demand"),
    "demand, demanda",
    Text("The demand seen at each place after landfall."),
    (
        _PLACE_COLUMN,
        DEMAND,
    ),
    key=("place",),
)
