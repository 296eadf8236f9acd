"""The dense dual simplex against HiGHS, on small whole numbers that make many ties."""

import numpy as np
import pytest

from core.optimize.decomposition import dense_program
from core.optimize.decomposition.dense_program import DenseProgram
from core.optimize.decomposition.goal_rows import sparse_program
from core.optimize.highs.assembly import Assembly
from core.optimize.highs.program import InfeasibleError
from core.runtime.progress import Watch

pytestmark = pytest.mark.slow

COLUMNS, DENSE = 14, 8


class Twins:
    """One program in both solvers. Every row holds at `inside`."""

    def __init__(self, seed):
        self.dice, rules = np.random.default_rng(seed), Assembly()
        rules.columns(COLUMNS, 0, self.dice.choice([3, np.inf], COLUMNS))
        self.inside, self.costs = self.whole_numbers(0, 3, COLUMNS), self.whole_numbers(0, 4, COLUMNS)
        self.both = self.dense, self.highs = DenseProgram(rules, DENSE), sparse_program(rules)
        self.matrix = np.zeros((0, COLUMNS))
        self.add_rows(12)

    def whole_numbers(self, low, high, shape):
        return self.dice.integers(low, high, shape).astype(float)

    def add_rows(self, count):
        rows = self.whole_numbers(-2, 4, (count, COLUMNS)) * (self.dice.random((count, COLUMNS)) < 0.7)
        lower = rows @ self.inside - self.whole_numbers(0, 2, count)
        upper = rows @ self.inside + self.dice.choice([0, 2, np.inf], count, p=[0.1, 0.1, 0.8])
        self.matrix = np.vstack([self.matrix, rows])
        for program in self.both:
            program.add_rows(rows, lower, upper)

    def assert_agree(self):
        ours, theirs = (program.minimise(self.costs) for program in self.both)
        assert ours.objective == pytest.approx(theirs.objective, abs=1e-6)
        priced = self.dense.row_duals() @ self.matrix + self.dense.column_duals()
        assert priced == pytest.approx(self.costs, abs=1e-6)
        return ours.objective


@pytest.fixture
def unaided(monkeypatch):
    monkeypatch.delattr(DenseProgram, "_by_highs")


@pytest.mark.usefixtures("unaided")
def test_it_follows_changes_of_rows_limits_and_costs():
    for seed in range(15):
        twins = Twins(seed)
        for step in range(8):
            twins.add_rows(5)
            column, rows = twins.dice.integers(0, COLUMNS, 1), twins.dice.choice(twins.dense.rows, 2, False)
            twins.matrix = np.delete(twins.matrix, rows, axis=0)
            for program in twins.both:
                program.bound_columns(column, twins.inside[column] * (step % 2), twins.inside[column])
                program.delete_rows(np.sort(rows))
            if step % 3 == 2:
                twins.costs = twins.whole_numbers(0, 4, COLUMNS)
            twins.assert_agree()


@pytest.mark.usefixtures("unaided")
def test_it_starts_from_an_earlier_basis_or_a_useless_one():
    for seed in range(10):
        twins = Twins(seed)
        twins.assert_agree()
        earlier = twins.dense.basis()
        twins.add_rows(10)
        for basis in earlier, (np.arange(6), np.arange(6)), (np.arange(2), np.zeros(2, dtype=int)):
            twins.dense.start_from(*basis)
            twins.assert_agree()


@pytest.mark.usefixtures("unaided")
def test_a_solve_that_ends_at_the_cutoff_gives_a_true_bound(monkeypatch):
    monkeypatch.setattr(dense_program, "_MOST_PIVOTS", 3)
    short = 0
    for seed in range(20):
        twins = Twins(seed)
        twins.add_rows(20)
        best = twins.highs.minimise(twins.costs).objective
        twins.dense.cutoff = best / 2
        bound = twins.dense.minimise(twins.costs).objective
        assert best / 2 <= bound <= best + 1e-6
        short += bound < best - 1e-3
    assert short


@pytest.mark.usefixtures("unaided")
def test_it_proves_a_program_impossible_just_where_highs_does_and_can_go_on():
    for seed in range(30):
        twins = Twins(seed)
        best = twins.assert_agree()
        for program in twins.both:
            cap = program.add_rows(twins.costs[None], -np.inf, best + (0.01 if seed % 3 == 0 else -0.01))
        twins.matrix = np.vstack([twins.matrix, twins.costs])
        for program in twins.both if seed % 3 else ():
            with pytest.raises(InfeasibleError):
                program.minimise(twins.costs)
            program.bound_rows(cap, -np.inf, np.inf)
        twins.assert_agree()


def test_what_it_cannot_finish_is_left_to_highs(monkeypatch):
    monkeypatch.setattr(dense_program, "_MOST_SIFTS", 1)
    assert Twins(1).assert_agree() > 0


@pytest.mark.usefixtures("unaided")
def test_a_stop_ends_a_long_solve(monkeypatch):
    monkeypatch.setattr(dense_program, "_MOST_PIVOTS", 0)
    twins = Twins(1)
    assert not twins.dense.minimise(twins.costs, Watch(cancelled=lambda: True)).finished


@pytest.mark.parametrize("seed", range(6))
def test_a_probe_never_claims_more_than_the_bound_would_rise(seed):
    dice, rules = np.random.default_rng(seed), Assembly()
    columns, costs = rules.columns(8, 0, 1), dice.uniform(1, 2, 8)
    rules.put(rules.rows(12, lower=1)[:, None], columns, dice.uniform(0, 1, (12, 8)))
    program = DenseProgram(rules, dense=5)
    before = program.minimise(costs)
    column = int(np.flatnonzero((before.values > 1e-6) & (before.values < 1))[0])
    early, late = (program.probe(np.arange(12), pivots)(column, 0, 0) for pivots in (1, 50))
    program.bound_columns(columns[[column]], 0, 0)
    rise = program.minimise(costs).objective - before.objective
    assert 0 < early <= late + 1e-9
    assert late == pytest.approx(rise)
