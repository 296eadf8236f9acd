"""Results as JSON objects. The keys are public: add to them, but never rename or remove one."""

from dataclasses import asdict, replace

import numpy as np

from ..case.model import Case
from ..optimize.flows import Flows
from ..optimize.results import Plan, Response


def plan_record(case: Case, plan: Plan) -> dict[str, object]:
    record = {
        "status": plan.status,
        "goal": plan.request.goal,
        "objective": plan.objective,
        "gap": plan.gap,
        "bound": plan.bound,
        **response_record(case, plan.response),
    }
    if plan.request.approach == "sb":
        record["scenarios"] = {
            each.outcome.scenario: _figures(each)
            | ({"flows": flow_records(case, each)} if plan.request.adaptive else {})
            for each in plan.responses
        }
    if plan.decision.guarantee is not None:
        record["guarantee"] = plan.objective if plan.guaranteed else None
        record["dearest"] = strike_record(plan.dearest)
    return record


def response_record(case: Case, response: Response) -> dict[str, object]:
    return {
        **_figures(response),
        "cost_unit": "money" if case.counts_money else "tonne-km",
        "stock": dict(response.stock),
        "flows": flow_records(case, response),
        "hit": list(response.outcome.hit),
        "lost": list(response.outcome.lost),
        "unreachable": [case.places[row].id for row in np.flatnonzero(response.unreachable)],
    }


def strike_record(response: Response) -> dict[str, object]:
    return {"hit": list(response.outcome.hit), "lost": list(response.outcome.lost), **_figures(response)}


def flow_records(case: Case, response: Response) -> list[dict[str, object]]:
    flows = Flows.of(case, response.flows)
    return [
        {"center": center, "place": place, "tonnes": tonnes, "arrives": arrives}
        for center, place, tonnes, arrives in replace(flows, arrives=flows.arrives.round(6)).fields()
    ]


def _figures(response: Response) -> dict[str, object]:
    cost = {**asdict(response.cost), "total": response.cost.total}
    arrival = response.timing.mean_arrival
    return {
        "unmet": response.unmet,
        "worst_share": response.worst_share,
        "waiting": response.waiting,
        "worst_wait": response.worst_wait,
        "mean_arrival": None if arrival is None else round(arrival, 6),
        "surplus": round(float(response.surplus.sum()), 6),
        "cost": {part: round(amount, 6) for part, amount in cost.items()},
    }
