"""Every table of a case, and its columns."""

from collections.abc import Mapping
from dataclasses import replace

from ...sheets.table_spec import (
    DEGREES,
    HOURS,
    KM,
    MONEY,
    MONEY_PER_KM,
    MONEY_PER_TONNE,
    PEOPLE,
    TONNES,
    Column,
    Table,
)
from ...wording.i18n import Text
from .header_words import (
    AMOUNT_WORDS,
    CENTER_WORDS,
    DISTANCE_WORDS,
    FREIGHT_WORDS,
    FROM_WORDS,
    ID_WORDS,
    PAYLOAD_WORDS,
    PLACE_WORDS,
    TIME_WORDS,
    TO_WORDS,
    TRUCK_COUNT_WORDS,
    WEIGHT_WORDS,
)
from .past_track import PAST_TRACK
from .settings import MOST_MONEY

MAX_CENTERS = 500
MAX_PLACES = 20_000
MAX_SCENARIOS = 2_000
MAX_CROSSINGS = 500
MAX_FLEET_ROWS = 5_000

PLACE_COLUMN = Column("place", "place", Text("Place"), f"{PLACE_WORDS}, {ID_WORDS}", required=True)
_COST_COLUMN = Column("cost", "number", Text("Transport cost"), FREIGHT_WORDS, MONEY_PER_TONNE, nullable=True)
_KM_COLUMN = Column("km", "number", Text("Distance"), DISTANCE_WORDS, KM, nullable=True)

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
                    "baseline demand, demanda base, base, línea base, necesidad habitual, necesidad base",
                    TONNES,
                    required=True,
                ),
                Column(
                    "surge",
                    "number",
                    Text("Surge if hit"),
                    "surge demand, demanda adicional, demanda extra, aumento, incremento, necesidad adicional",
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
                Column(
                    "place",
                    "place",
                    Text("Place"),
                    f"{PLACE_WORDS}, {CENTER_WORDS}, {ID_WORDS}",
                    required=True,
                ),
                Column(
                    "capacity",
                    "number",
                    Text("Capacity"),
                    f"capacidad, storage capacity, capacidad de almacenamiento, capacidad de almacenaje, "
                    f"max capacity, capacidad máxima, cap, storage, almacenamiento, {WEIGHT_WORDS}, despensas",
                    TONNES,
                    required=True,
                ),
                Column(
                    "opening_cost",
                    "number",
                    Text("Opening cost"),
                    "costo de apertura, costo apertura, coste de apertura, fixed cost, costo fijo",
                    MONEY,
                    high=MOST_MONEY,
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
                Column(
                    "ready_hours",
                    "number",
                    Text("Ready to send after"),
                    "ready after, ready in, ready to send after, ready after landfall, ready time, "
                    "time to ready, hours to ready, hours until ready, lead time, setup time, set up time, "
                    "start up time, activation time, preparation time, prep time, mobilization time, "
                    "mobilisation time, listo en, lista en, listo tras, listo para enviar tras, "
                    "horas para estar listo, horas para estar lista, tiempo para estar listo, "
                    "tiempo de preparación, horas de preparación, tiempo de activación, tiempo de arranque, "
                    "ready days, days to ready, days until ready, días para estar listo, días de preparación",
                    HOURS,
                    since=2,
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
                    f"{CENTER_WORDS}, {FROM_WORDS}",
                    required=True,
                ),
                Column(
                    "place",
                    "place",
                    Text("Place"),
                    f"{PLACE_WORDS}, {TO_WORDS}",
                    required=True,
                ),
                _COST_COLUMN,
                _KM_COLUMN,
                Column("hours", "number", Text("Travel time"), TIME_WORDS, HOURS, nullable=True),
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
                    FROM_WORDS,
                    required=True,
                    stored_as="start",
                ),
                Column(
                    "to",
                    "place",
                    Text("To"),
                    TO_WORDS,
                    required=True,
                    stored_as="end",
                ),
                Column("hours", "number", Text("Travel time"), TIME_WORDS, HOURS, required=True),
                _COST_COLUMN,
                _KM_COLUMN,
            ),
            key=("from", "to"),
            max_rows=MAX_CROSSINGS,
            since=2,
        ),
        Table(
            "fleet",
            Text("Fleet"),
            "flota, flotilla, trucks, camiones, vehicles, vehículos, parque vehicular",
            Text(
                "The trucks of each center, with a row for each size. A center with no row has all it needs."
            ),
            (
                Column(
                    "center",
                    "center",
                    Text("Center"),
                    f"{CENTER_WORDS}, base, based at, sede, location, ubicación, {PLACE_WORDS}",
                    required=True,
                ),
                Column("trucks", "whole", Text("Trucks"), TRUCK_COUNT_WORDS, required=True, high=100_000),
                Column(
                    "tonnes",
                    "number",
                    Text("Load of a truck"),
                    f"{PAYLOAD_WORDS}, capacity, capacidad, cap, load, carga, size, tamaño, {WEIGHT_WORDS}",
                    TONNES,
                    required=True,
                    low=0.01,
                    high=100_000,
                ),
                Column(
                    "cost_per_km",
                    "number",
                    Text("Running cost"),
                    "cost per, costo por, coste por, rate per, tarifa por, price per, precio por, "
                    "cost, costo, coste, rate, tarifa, costo de operación",
                    MONEY_PER_KM,
                    nullable=True,
                ),
            ),
            # Own and hired trucks may be of one size.
            key=(),
            max_rows=MAX_FLEET_ROWS,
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
            (PLACE_COLUMN,),
            key=("place",),
            max_rows=MAX_PLACES,
        ),
        Table(
            "disruptions",
            Text("Disruptions"),
            "interrupciones, afectaciones, disrupciones, daños",
            Text("Stock lost and places cut off in each scenario. With no hours, a place stays cut off."),
            (
                Column("scenario", "scenario", Text("Scenario"), "escenario, scenario id", required=True),
                PLACE_COLUMN,
                Column(
                    "stock_lost",
                    "share",
                    Text("Share of the stock lost"),
                    "inventario perdido, existencias perdidas, pérdida",
                    high=1,
                ),
                Column(
                    "cut_off",
                    "flag",
                    Text("Cut off"),
                    "aislado, aislada, incomunicado, incomunicada, isolated",
                ),
                Column(
                    "closed_hours",
                    "number",
                    Text("Reopens after"),
                    "reopens after, reopens in, reopens, reopen after, closed for, hours closed, days closed, "
                    "closed days, closure time, closure duration, cut off for, hours cut off, "
                    "days cut off, horas de cierre, días de cierre, tiempo de cierre, duración del cierre, "
                    "horas cerrado, días cerrado, cerrado por, cerrado durante, reabre, reabre en, "
                    "reabre tras, reabre después de, reapertura, horas incomunicado, días incomunicado",
                    HOURS,
                    nullable=True,
                    since=2,
                ),
            ),
            key=("scenario", "place"),
        ),
        PAST_TRACK,
    )
}

# Each scenario's column in the demand table.
DEMAND = Column(
    "demand",
    "number",
    Text("Demand"),
    f"demanda, need, needs, necesidad, observed demand, demanda observada, {AMOUNT_WORDS}",
    TONNES,
    required=True,
)

# The demand table as a list: a row for each scenario and place.
LONG_DEMAND = replace(
    TABLES["demand"], columns=(*TABLES["disruptions"].columns[:2], DEMAND), key=("scenario", "place")
)
