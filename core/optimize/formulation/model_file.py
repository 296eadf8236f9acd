"""The formulation as an MPS or LP file, for another solver."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyomo.environ as pyo
from scipy import sparse

from ..highs.pyomo_matrix import compile_model
from .instance import Instance
from .models import formulate

_BY_CENTER = {"open", "stock", "counted", "stock_within_capacity", "status_is_kept", "ships_within_stock"}
_BY_PLACE = {"unmet", "delivers_within_need", "unmet_is_counted", "worst_share_covers_all"}
_LONGEST_ID = 24


def model_text(instance: Instance, suffix: str) -> str:
    """Neither format has goals in order. So each goal is a variable, `goal_1` and on, and the first is minimised."""
    model = formulate(instance)
    matrix, columns = compile_model(model)
    program, count = matrix.program(), len(matrix.goals)
    program.require_integers(matrix.integers)
    goals = program.add_columns(sparse.csc_array((program.rows, count)), 0.0, np.inf)
    program.add_rows(np.hstack([matrix.goals, -np.eye(count)]), 0.0, 0.0)
    costs = np.zeros(program.columns)
    costs[goals[0]] = 1.0

    name, goal_names = _Namer(instance), [f"goal_{rank + 1}" for rank in range(count)]
    rules = model.component_data_objects(pyo.Constraint, active=True)
    return program.as_text(
        suffix,
        costs,
        [*map(name, columns.variables), *goal_names],
        [*map(name, rules), *(f"{goal}_is_counted" for goal in goal_names)],
    )


class _Namer:
    """`flow(S1,LaPaz,Loreto)`: the model's own name, the outcome if there are several, center and place."""

    def __init__(self, instance: Instance) -> None:
        self._centers, self._places = _plain(instance.case.center_index), _plain(instance.case.place_index)
        self._outcomes = _plain(each.scenario or "strike" for each in instance.outcomes)

    def __call__(self, part: Any) -> str:
        name, index, block = part.parent_component().local_name, part.index(), part.parent_block()
        if name == "flow":
            labels = [self._centers[index[0]], self._places[index[1]]]
        elif name in _BY_CENTER | _BY_PLACE:
            labels = [(self._centers if name in _BY_CENTER else self._places)[index]]
        else:
            labels = [] if index is None else [str(each + 1) for each in np.atleast_1d(index)]
        if block is not part.model() and len(block.parent_component()) > 1:
            labels.insert(0, self._outcomes[block.index()])
        return f"{name}({','.join(labels)})" if labels else str(name)


def _plain(ids: Iterable[str]) -> list[str]:
    """In the letters that every solver reads. Ids that then look alike get their position."""
    unaccented = (unicodedata.normalize("NFKD", each).encode("ascii", "ignore").decode() for each in ids)
    names = [re.sub(r"\W", "_", each)[:_LONGEST_ID] for each in unaccented]
    uses = Counter(names)
    return [name if name and uses[name] == 1 else f"{name}.{at}" for at, name in enumerate(names, 1)]
