"""An independent statement of the models: one plain LP for every allowed set of centers.

It reads only the case's own records, and shares no code with the optimiser.
"""

import highspy

from tests.support.random_cases import allowed_openings


def strike(case, hit, lost=()):
    """An outcome as (demand, usable share, places cut off)."""
    demand = {place.id: place.baseline + place.surge * (place.id in hit) for place in case.places}
    return demand, dict.fromkeys(lost, 0.0), set()


def scenario_of(case, scenario):
    demand = {place.id: scenario.demand.get(place.id, place.baseline) for place in case.places}
    lost = {each.place: each.stock_lost for each in scenario.disruptions}
    usable = {c.place: scenario.donations_share * (1 - lost.get(c.place, 0)) for c in case.centers}
    return demand, usable, {each.place for each in scenario.disruptions if each.cut_off}


def best_goals(case, outcomes, equity, weights=None, shared_flows=False):
    """The lexicographic optimum. Without `weights`, each goal is its largest over the outcomes."""
    results = [
        _goals(case, chosen, outcomes, equity, weights, shared_flows) for chosen in allowed_openings(case)
    ]
    for rank in range(len(results[0])):
        least = min(goals[rank] for goals in results)
        results = [goals for goals in results if goals[rank] <= least + 1e-6]
    return results[0]


def _lanes(case, cut_off):
    own = {(center.place, center.place): 0.0 for center in case.centers}
    return own | {
        (lane.center, lane.place): lane.cost
        for lane in case.lanes
        if cut_off.isdisjoint({lane.center, lane.place, *lane.via})
    }


def _goals(case, chosen, outcomes, equity, weights, shared_flows):
    lp = highspy.Highs()
    lp.silent()
    zero = lp.addVariable(ub=0)
    stock = {center.place: lp.addVariable(ub=center.capacity) for center in chosen}
    lp.addConstr(sum(stock.values(), zero) <= case.settings.donations)
    fixed = sum((center.opening_cost + center.handling_cost * stock[center.place] for center in chosen), zero)
    not_closed = {center.place for center in case.centers if center.status != "closed"}

    per_outcome, flow = [], None
    for demand, usable, cut_off in outcomes:
        lanes = _lanes(case, cut_off)
        if flow is None or not shared_flows:
            flow = {lane: lp.addVariable() for lane in lanes if lane[0] in stock}
        for center, held in stock.items():
            shipped = sum((tonnes for lane, tonnes in flow.items() if lane[0] == center), zero)
            lp.addConstr(shipped <= usable.get(center, 1.0) * held)
        cost = sum((lanes[lane] * tonnes for lane, tonnes in flow.items()), fixed + 0)
        if case.settings.budget is not None:
            lp.addConstr(cost <= case.settings.budget)
        share, unmet = lp.addVariable(), {place: lp.addVariable() for place in demand}
        for place, need in demand.items():
            lp.addConstr(sum((t for lane, t in flow.items() if lane[1] == place), unmet[place]) >= need)
            if any((center, place) in lanes for center in not_closed):
                lp.addConstr(unmet[place] <= need * share)
        per_outcome.append((share, sum(unmet.values(), zero), cost))

    reached = []
    for values in list(zip(*per_outcome, strict=True))[0 if equity else 1 :]:
        goal = lp.addVariable()
        for floor in (
            values if weights is None else [sum(w * v for w, v in zip(weights, values, strict=True))]
        ):
            lp.addConstr(goal >= floor)
        lp.minimize(goal)
        assert lp.getModelStatus() == highspy.HighsModelStatus.kOptimal
        reached.append(lp.val(goal))
        lp.addConstr(goal <= reached[-1] + 1e-9)
    return tuple(reached)
