"""The compiled loops against plain linear programs."""

import shutil
import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import linprog

from core.optimize.decomposition.compiled import pricing, shipping
from core.optimize.decomposition.compiled.compiling import compiled
from core.runtime.resources import ROOT

pytestmark = pytest.mark.slow


# Python cannot call an inner loop itself.
@compiled
def ship(cost, limit, size, excess, prices, flows):
    return shipping.ship(cost, limit, size, excess, prices, flows)


@compiled
def last_prices(cost, span, money, centers, offers, shares, prices):
    pricing.last_prices(cost, span, money, centers, offers, shares, prices)


def shipped(cost, limit, size, supply, prices):
    flows = np.zeros(cost.shape[::-1])
    assert ship(cost, limit, size, -supply, prices, flows)
    return flows.T


@pytest.mark.parametrize("seed", range(20))
def test_a_shipment_is_the_cheapest_from_any_prices(seed):
    dice, sinks, sources = np.random.default_rng(seed), 25, 6
    # Few distinct costs make many ties, and some shares are barely above nothing.
    cost, size = dice.integers(1, 8, (sinks, sources)) / 10, dice.uniform(0, 10, sinks)
    shares = np.append(dice.choice([1e-8, 0.3, 0.5, 1.0], sources - 1), 1.0)
    limit = np.outer(size, shares)
    possible = limit * dice.uniform(0, 1, limit.shape) / sources
    possible[:, -1] += size - possible.sum(axis=1)
    supply = possible.sum(axis=0)

    flows = shipped(cost, limit, size, supply, dice.uniform(0, 1, sources))
    sums = np.vstack([np.kron(np.eye(sinks), np.ones(sources)), np.kron(np.ones(sinks), np.eye(sources))])
    bounds = [(0, most) for most in limit.ravel()]
    best = linprog(
        cost.ravel(), A_eq=sums, b_eq=np.append(size, supply), bounds=bounds, options={"presolve": False}
    )
    assert sums @ flows.ravel() == pytest.approx(np.append(size, supply), abs=1e-6)
    assert (flows <= limit + 1e-9).all()
    assert (cost * flows).sum() == pytest.approx(best.fun, abs=1e-5)


def test_centers_that_are_barely_open_do_not_make_a_shipment_creep():
    # A way through one of them ties with the direct one, and carries only a crumb each time.
    for seed in range(300):
        dice = np.random.default_rng(seed)
        cost, size = dice.uniform(0, 1, (20, 8)), dice.uniform(0, 30, 20)
        shares = np.append(dice.choice([2e-7, 1e-5, 0.6], 7), 1.0)
        supply = size.sum() * shares * dice.uniform(0, 0.2, 8)
        supply[-1] += size.sum() - supply.sum()
        flows = shipped(cost, np.outer(size, shares), size, supply, dice.uniform(0, 1, 8))
        assert flows.sum(axis=0) == pytest.approx(supply, abs=1e-7)


def test_a_place_pays_the_price_of_the_source_that_completes_it():
    cost, prices = np.array([[1.0, 5.0, np.inf], [2.0, 1.0, np.inf], [3.0, 3.0, 3.0]]), np.empty(3)
    # Three centers, the second with a rent of 0.5, and a last resort at 9.
    offers, shares = np.array([0.0, 0.5, 0.0, 9.0]), np.array([0.6, 0.6, 0.3, 1.0])
    span = np.array([[cost.min(axis=1)], [cost.max(axis=1)]])
    last_prices(cost, span, 1.0, np.arange(3), offers, shares, prices)
    assert prices.tolist() == [2.5, 5.0, 9.0]


def test_the_dashboard_and_the_installed_command_can_share_one_copy_of_the_loops(tmp_path):
    # They import the same files, as `core` and as `acopio.core`.
    loops = "core/optimize/decomposition/compiled"
    for file in "core/runtime/arrays.py", f"{loops}/compiling.py", f"{loops}/share_pricing.py":
        (copy := tmp_path / "acopio" / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / file, copy)
    for folder, package in (tmp_path / "acopio", "core"), (tmp_path, "acopio.core"):
        program = (
            f"import numpy as np; from {package}.optimize.decomposition.compiled.share_pricing import add_profits;"
            "one, first = np.ones((1, 1)), np.zeros((1, 1), dtype=int);"
            "add_profits(first, one, 4 * one[0], 2 * one[0], first[0], found := 0 * one); print(*found[0])"
        )
        assert subprocess.check_output([sys.executable, "-c", program], cwd=folder, text=True) == "6.0\n"
