"""The dual simplex method for a program with many dense rows, of which few bind.

A *variable* is a column or, numbered after them, a row's activity. Each either stands at a limit or is *loose*.
There are as many loose columns as binding rows, and only the inverse of that small square is kept.
"""

from typing import NamedTuple

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import compiled, inner

SOUND, DRIFTED, LOST = range(3)
AT_LOWER, LOOSE, AT_UPPER = 1.0, 0.0, -1.0

FEASIBLE, _HARRIS, _WRONG_SIGN, _RESIDUAL, _SMALLEST_PIVOT = 1e-7, 1e-9, 2e-8, 1e-8, 1e-8
_NOISE = 1e-14


class Matrix(NamedTuple):
    """The leading columns are dense, and held both ways. The others' entries are listed."""

    by_row: Floats
    by_column: Floats
    rows: Indices
    columns: Indices
    entries: Floats


class Variables(NamedTuple):
    """`dual` is a reduced cost or a row's price, and `weight` is for Devex pricing."""

    lower: Floats
    upper: Floats
    value: Floats
    dual: Floats
    side: Floats
    weight: Floats


class Basis(NamedTuple):
    """`inverse` is loose columns × binding rows. The first `size[0]` of each count."""

    loose: Indices
    binding: Indices
    inverse: Floats
    size: Indices


@compiled
def settle(matrix: Matrix, costs: Floats, variables: Variables, basis: Basis) -> int:
    """Work out the duals and values of this basis from the program as it is now.

    LOST if no choice of limits suits the duals, and DRIFTED if the inverse is too far off.
    """
    lower, upper, value, dual, side, _weight = variables
    loose, binding, inverse, size = basis.loose, basis.binding, basis.inverse, basis.size[0]
    columns, missing = len(costs), np.zeros(size)
    for _refinement in range(3):
        for column in range(columns):
            dual[column] = costs[column]
        _add_rows(matrix, dual[columns:], -1.0, dual)
        error = 0.0
        for at in range(size):
            error = max(error, abs(dual[loose[at]]))
        if error < _HARRIS:
            break
        for at in range(size):
            for slot in range(size):
                dual[columns + binding[slot]] += dual[loose[at]] * inverse[at, slot]
    else:
        return DRIFTED

    for each in range(len(value)):
        if side[each] != LOOSE:
            if dual[each] * side[each] < -_WRONG_SIGN:
                side[each] = -side[each]
            value[each] = lower[each] if side[each] == AT_LOWER else upper[each]
            if np.isinf(value[each]):
                return LOST

    activity = np.empty(len(value) - columns)
    for _refinement in range(4):
        _add_columns(matrix, value, activity)
        error = 0.0
        for slot in range(size):
            missing[slot] = value[columns + binding[slot]] - activity[binding[slot]]
            error = max(error, abs(missing[slot]))
        if error < _RESIDUAL:
            for row in range(len(activity)):
                if side[columns + row] == LOOSE:
                    value[columns + row] = activity[row]
            return SOUND
        for at in range(size):
            value[loose[at]] += _dot(inverse, at, missing, size)
    return DRIFTED


@compiled
def pivot(matrix: Matrix, variables: Variables, basis: Basis, most: int) -> int:
    """From a settled basis. Each pivot adds a rounding error, so the result needs settling again."""
    lower, upper, value, dual, side, weight = variables
    loose, binding, inverse = basis.loose, basis.binding, basis.inverse
    columns, count = len(loose), len(value)
    # How the leaving variable moves with each that stands at a limit, and each loose one with the entering.
    slope, change = np.empty(count), np.empty(count)
    along, across, spare = np.empty(columns), np.empty(columns), np.empty(columns)
    for _pivot in range(most):
        leaving, worst, size = count, 0.0, basis.size[0]
        for each in range(count):
            broken = max(lower[each] - value[each], value[each] - upper[each])
            if broken > FEASIBLE and broken * broken > worst * weight[each]:
                leaving, worst = each, broken * broken / weight[each]
            slope[each] = change[each] = 0.0
        if leaving == count:
            return SOUND
        goes_to = AT_LOWER if value[leaving] < lower[leaving] else AT_UPPER

        slope[leaving] = 1.0
        _add_rows(matrix, slope[columns:], 1.0, slope)
        slope[max(leaving, columns)] = 0.0
        for slot in range(size):
            along[slot] = 0.0
        for at in range(size):
            times = slope[loose[at]]
            for slot in range(size if times != 0 else 0):
                along[slot] += times * inverse[at, slot]
        for slot in range(size):
            along[slot] = along[slot] if abs(along[slot]) > _NOISE else 0.0
            slope[columns + binding[slot]] = along[slot]
        _add_rows(matrix, slope[columns:], -1.0, slope)

        entering = _ratio_test(variables, slope, goes_to)
        if entering < 0:
            return LOST

        change[entering] = 1.0 if entering < columns else 0.0
        _add_columns(matrix, change, change[columns:])
        for slot in range(size):
            spare[slot] = (columns + binding[slot] == entering) - change[columns + binding[slot]]
        for at in range(size):
            moved = _dot(inverse, at, spare, size)
            change[loose[at]] = across[at] = moved if abs(moved) > _NOISE else 0.0
        _add_columns(matrix, change, change[columns:])
        rate = slope[entering]
        if abs(change[leaving] - rate) > 1e-5 * abs(rate):
            return DRIFTED

        limit = lower[leaving] if goes_to == AT_LOWER else upper[leaving]
        step, price = (limit - value[leaving]) / rate, max(dual[entering] * side[entering], 0.0)
        price, reference = price * side[entering] / rate, weight[leaving] / (rate * rate)
        side[entering] = LOOSE
        for each in range(count):
            is_loose = side[each] == LOOSE
            value[each] += step * change[each] if is_loose else 0.0
            dual[each] = 0.0 if is_loose else dual[each] - price * slope[each]
            weight[each] = max(weight[each], reference * change[each] * change[each])
        side[leaving], value[leaving], dual[leaving] = goes_to, limit, price
        weight[entering] = max(reference, 1.0)
        _exchange(basis, entering, leaving, along, across, rate)
    return SOUND


@inner
def _ratio_test(variables: Variables, slope: Floats, direction: float) -> int:
    """Of the variables whose duals reach zero at about the same time, the one with the largest pivot (Harris)."""
    lower, upper, _value, dual, side, _weight = variables
    reach, entering, largest = np.inf, -1, _SMALLEST_PIVOT
    for each in range(len(slope)):
        rate = direction * side[each] * slope[each]
        if rate > _SMALLEST_PIVOT and lower[each] < upper[each]:
            reach = min(reach, (max(side[each] * dual[each], 0.0) + _HARRIS) / rate)
    for each in range(len(slope)):
        rate = direction * side[each] * slope[each]
        if rate > largest and lower[each] < upper[each] and side[each] * dual[each] <= reach * rate:
            entering, largest = each, rate
    return entering


@inner
def _exchange(basis: Basis, entering: int, leaving: int, along: Floats, across: Floats, rate: float) -> None:
    """The inverse gains a row for an entering column, and a column for a leaving row. It loses them the other way."""
    loose, binding, inverse = basis.loose, basis.binding, basis.inverse
    columns, size = len(loose), basis.size[0]
    position = slot = size
    for at in range(size):
        position = at if loose[at] == leaving else position
        slot = at if columns + binding[at] == entering else slot
        times = across[at] / rate
        for other in range(size if times != 0 else 0):
            inverse[at, other] -= times * along[other]
    last = size - 1
    if entering < columns:
        loose[position] = entering
        for at in range(size):
            inverse[position, at] = -along[at] / rate
    if leaving >= columns:
        binding[slot] = leaving - columns
        for at in range(size):
            inverse[at, slot] = across[at] / rate
    if entering < columns <= leaving:
        inverse[size, size], basis.size[0] = 1 / rate, size + 1
    elif leaving < columns <= entering:
        loose[position], binding[slot], basis.size[0] = loose[last], binding[last], last
        for at in range(size):
            inverse[position, at] = inverse[last, at]
        for at in range(size):
            inverse[at, slot] = inverse[at, last]


@inner
def _add_rows(matrix: Matrix, amounts: Floats, sign: float, sums: Floats) -> None:
    """Adds `sign` × `amounts` @ matrix."""
    by_row, _by_column, rows, columns, entries = matrix
    for row in range(len(amounts)):
        times = sign * amounts[row]
        for column in range(by_row.shape[1] if times != 0 else 0):
            sums[column] += times * by_row[row, column]
    for listed in range(len(entries)):
        if amounts[rows[listed]] != 0:
            sums[columns[listed]] += sign * amounts[rows[listed]] * entries[listed]


@inner
def _add_columns(matrix: Matrix, amounts: Floats, sums: Floats) -> None:
    """Sets `sums` to matrix @ `amounts`."""
    _by_row, by_column, rows, columns, entries = matrix
    for row in range(len(sums)):
        sums[row] = 0.0
    for column in range(len(by_column)):
        times = amounts[column]
        for row in range(len(sums) if abs(times) > _NOISE else 0):
            sums[row] += times * by_column[column, row]
    for listed in range(len(entries)):
        sums[rows[listed]] += amounts[columns[listed]] * entries[listed]


@inner
def _dot(matrix: Floats, row: int, vector: Floats, count: int) -> float:
    total = 0.0
    for at in range(count):
        total += matrix[row, at] * vector[at]
    return total
