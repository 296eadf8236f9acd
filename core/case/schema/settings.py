"""Every setting of a case: its key, label, other names, unit and range."""

from collections.abc import Mapping

from ...sheets.table_spec import (
    DAYS,
    GRAMS,
    HOURS,
    KM_PER_HOUR,
    MONEY,
    MONEY_PER_TONNE_KM,
    TONNES,
    Column,
)
from ...wording.i18n import Text

FORMAT = 2
MOST_MONEY = 1e13

SETTINGS: Mapping[str, Column] = {
    setting.name: setting
    for setting in (
        Column("format", "whole", Text("Version of the case format"), "formato", low=1),
        Column("name", "text", Text("Name of the case"), "nombre, title, título"),
        Column("currency", "text", Text("Currency"), "moneda, divisa"),
        Column("donations", "number", Text("Donations"), "donaciones, donativos", TONNES, required=True),
        Column("budget", "number", Text("Budget"), "presupuesto", MONEY, high=MOST_MONEY, nullable=True),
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
            "period, planning period, horizon, days, days of food, periodo, periodo del plan, horizonte, días, "
            "días de alimento",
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
        Column(
            "town_closures",
            "text",
            Text("Hours that past storms close a town"),
            "cierres de localidades",
            since=2,
        ),
        Column(
            "port_closures",
            "text",
            Text("Hours that past storms close a port"),
            "cierres de puertos",
            since=2,
        ),
        Column(
            "stop_hours",
            "number",
            Text("Time at each stop"),
            "stop time, unloading time, tiempo en cada parada, tiempo de descarga, horas por parada",
            HOURS,
            high=1_000,
            since=2,
        ),
        Column(
            "detour_hours",
            "number",
            Text("Longest detour"),
            "detour, desvío, desvío máximo, horas de desvío",
            HOURS,
            high=100_000,
            since=2,
        ),
        Column("advisory", "text", Text("Forecast in use"), forecast=True),
        Column("advisory_utc", "time", Text("Time of the forecast (UTC)"), forecast=True),
        Column("threatened_only", "flag", Text("Count only threatened places"), forecast=True),
        Column("gamma_set_aside", "whole", Text("Γ before the forecast"), nullable=True, forecast=True),
    )
}
