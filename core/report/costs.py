"""Cost as it is reported: in money or, for a case that counts none, in tonne-kilometres."""

import pandas as pd

from ..case.model import Case
from ..wording.i18n import _
from ..wording.units import TONNE_KM, money


def cost_unit(case: Case) -> str:
    return case.settings.currency if case.counts_money else TONNE_KM


def cost_figure(case: Case, amount: float) -> str:
    return money(amount, cost_unit(case))


def cost_name(case: Case) -> str:
    if not case.counts_money:
        return _("Transport")
    return _("Estimated cost") if case.settings.costs_are_estimates else _("Cost")


def cost_column(case: Case) -> str:
    return "cost" if case.counts_money else "tonne_km"


def as_counted(case: Case, table: pd.DataFrame) -> pd.DataFrame:
    """Without money, a table has no column that could be taken for it."""
    if case.counts_money:
        return table
    transport = table.drop(columns=["opening_cost", "handling_cost"], errors="ignore")
    return transport.rename(columns={"cost": "tonne_km", "transport_cost": "tonne_km"})
