"""The storm's side of the game: a MILP for the strike that leaves a stock most short.

The least unmet tonnes in a known outcome is a linear program, so it equals its dual's maximum:

    maximise    Σ d[j] π[j] − Σ a[i] x[i] α[i] − R λ          R is the budget left for transport
    subject to  π[j] ≤ α[i] + c[i,j] λ  on every lane,   0 ≤ π[j] ≤ 1,   α[i] ≥ 0,   λ ≥ 0

The strike sets d[j] = baseline[j] + surge[j] z[j] and a[i] = 1 − o[i], with z and o binary. No α[i] above
1 can help, since π[j] ≤ 1. With both prices in [0, 1], the two products are linearised exactly. Multiplying
Σ z[j] ≤ Γ by each price as well keeps the relaxation from hitting every place a little.

With the goal `time`, a lane's tonne counts as 1 − δ[i,j], and only the share q of each need is asked for,
while a place can still take its whole need. That limit has the price σ[j]:

    maximise    Σ d[j] (q π[j] − σ[j]) − Σ a[i] x[i] α[i] − R λ
    subject to  (1 − δ[i,j]) π[j] − σ[j] ≤ α[i] + c[i,j] λ
"""

from typing import Any

import numpy as np
import pyomo.environ as pyo

from ...runtime.arrays import Floats
from ..formulation.constraints import Block
from .needs import Needs


def adversary_model(
    stock: Floats, money: float, baseline: Needs, surges: Needs, share: float, gamma: int, outages: int
) -> Block:
    stocked, places, targets = (range(len(each)) for each in (stock, baseline.tonnes, surges.tonnes))
    unlimited, surge_lanes = np.isinf(money), surges.lanes

    model = pyo.ConcreteModel()
    model.hit = pyo.Var(targets, within=pyo.Binary)
    model.lost = pyo.Var(stocked, within=pyo.Binary)
    model.need_price = pyo.Var(places, within=pyo.UnitInterval)
    model.stock_price = pyo.Var(stocked, within=pyo.UnitInterval)
    model.money_price = pyo.Var(bounds=(0, 0 if unlimited else None))
    # These are π[j] z[j], α[i] z[j], λ z[j] and α[i] (1 − o[i]).
    model.surge_price = pyo.Var(targets, within=pyo.UnitInterval)
    model.stock_price_if_hit = pyo.Var(stocked, targets, within=pyo.UnitInterval)
    model.money_price_if_hit = pyo.Var(targets, within=pyo.NonNegativeReals)
    model.kept_price = pyo.Var(stocked, within=pyo.UnitInterval)
    # σ[j] and σ[j] z[j]. Where every tonne counts in full, they would never be above 0.
    room = (0, 0 if baseline.delay is None else 1)
    model.room_price, model.surge_room_price = pyo.Var(places, bounds=room), pyo.Var(targets, bounds=room)
    prices = [(model.money_price, list(model.money_price_if_hit.values()))]
    prices += [(model.stock_price[i], [model.stock_price_if_hit[i, j] for j in targets]) for i in stocked]

    @model.Constraint(baseline.lanes)
    def lane_caps_price(model: Block, i: int, j: int) -> Any:
        """A tonne of need is worth no more than the stock and money that would meet it."""
        gain = baseline.worth(i, j) * model.need_price[j] - model.room_price[j]
        return gain <= model.stock_price[i] + float(baseline.cost[i, j]) * model.money_price

    @model.Constraint(surge_lanes)
    def lane_caps_surge_price(model: Block, i: int, j: int) -> Any:
        """Nor is a tonne of surge."""
        transport = float(surges.cost[i, j]) * model.money_price_if_hit[j]
        gain = surges.worth(i, j) * model.surge_price[j] - model.surge_room_price[j]
        return gain <= model.stock_price_if_hit[i, j] + transport

    @model.Constraint(targets)
    def surge_only_if_hit(model: Block, j: int) -> Any:
        """A place that is not hit has no surge."""
        return model.surge_price[j] <= model.hit[j]

    @model.Constraint(range(len(prices)), targets)
    def no_dearer_if_hit(model: Block, price: int, j: int) -> Any:
        """A price times z[j] is at most that price."""
        return prices[price][1][j] <= prices[price][0]

    @model.Constraint(range(len(prices)))
    def paid_at_most_gamma_times(model: Block, price: int) -> Any:
        """Only the places hit pay a price, and they are at most Γ."""
        return pyo.quicksum(prices[price][1]) <= gamma * prices[price][0] if targets else pyo.Constraint.Skip

    @model.Constraint(stocked)
    def stock_counts_unless_lost(model: Block, i: int) -> Any:
        """A center that is not lost has its stock."""
        return model.kept_price[i] >= model.stock_price[i] - model.lost[i]

    @model.Constraint()
    def places_hit(model: Block) -> Any:
        """Up to Γ places are hit."""
        return pyo.quicksum(model.hit.values()) <= gamma if targets else pyo.Constraint.Skip

    @model.Constraint()
    def centers_lost(model: Block) -> Any:
        """Up to k centers lose their stock."""
        return pyo.quicksum(model.lost.values()) <= outages if stocked else pyo.Constraint.Skip

    # Minimised, like every other goal.
    model.minus_shortfall = pyo.Objective(
        expr=pyo.quicksum(float(stock[i]) * model.kept_price[i] for i in stocked)
        + (0 if unlimited else money) * model.money_price
        - pyo.quicksum(
            float(baseline.tonnes[j]) * (share * model.need_price[j] - model.room_price[j]) for j in places
        )
        - pyo.quicksum(
            float(surges.tonnes[j]) * (share * model.surge_price[j] - model.surge_room_price[j])
            for j in targets
        )
    )
    return model
