"""A Pyomo model as the arrays that HiGHS takes."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.repn import generate_standard_repn
from scipy import sparse

from ...runtime.arrays import Floats, Indices
from .program import Program


@dataclass(frozen=True, eq=False)
class Matrix:
    """Minimise each row of `goals` in turn, subject to the bounds on `rows` and on the columns."""

    rows: Any
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integers: Indices
    goals: Floats

    def program(self) -> Program:
        """The linear relaxation."""
        return Program(self.rows, self.row_lower, self.row_upper, self.lower, self.upper)


class Columns:
    """Where each variable of a model stands in its matrix."""

    def __init__(self, model: Any) -> None:
        self.variables = list(model.component_data_objects(pyo.Var))
        self._position = {id(variable): column for column, variable in enumerate(self.variables)}

    def of(self, variables: Iterable[Any]) -> Indices:
        return np.array([self._position[id(variable)] for variable in variables], dtype=np.intp)

    def coefficients(self, expressions: Iterable[Any]) -> tuple[Any, Floats]:
        """A sparse row for each linear expression, and their constants."""
        starts, columns, values, constants = [0], [], [], []
        for expression in expressions:
            terms = generate_standard_repn(expression, quadratic=False)
            columns += [self._position[id(variable)] for variable in terms.linear_vars]
            values += terms.linear_coefs
            starts.append(len(values))
            constants.append(terms.constant)
        shape = len(constants), len(self.variables)
        return sparse.csr_array((values, columns, starts), shape, dtype=float), np.array(
            constants, dtype=float
        )


def compile_model(model: Any) -> tuple[Matrix, Columns]:
    """Unlike Pyomo's own compiler, this keeps a column for a variable whose coefficients are all zero."""
    columns = Columns(model)
    constraints = [
        constraint.to_bounded_expression(evaluate_bounds=True)
        for constraint in model.component_data_objects(pyo.Constraint, active=True)
    ]
    rows, constants = columns.coefficients(body for lower, body, upper in constraints)
    row_lower, row_upper = _limits((lower, upper) for lower, body, upper in constraints)
    lower, upper = _limits(variable.bounds for variable in columns.variables)
    integers = np.flatnonzero([variable.is_integer() for variable in columns.variables])
    goals, offsets = columns.coefficients(goal.expr for goal in model.component_data_objects(pyo.Objective))
    assert not offsets.any(), "a constant in a goal would distort its relative gap"
    matrix = Matrix(
        rows, row_lower - constants, row_upper - constants, lower, upper, integers, goals.toarray()
    )
    return matrix, columns


def _limits(pairs: Iterable[tuple[float | None, float | None]]) -> tuple[Floats, Floats]:
    lower, upper = np.array(list(pairs), dtype=float).T
    return np.where(np.isnan(lower), -np.inf, lower), np.where(np.isnan(upper), np.inf, upper)
