"""The compiled loops against plain linear programs."""

import importlib
import shutil
import subprocess
import sys
import threading
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from core.optimize.decomposition.compiled import ahead, compiling, links, pricing, rehearsals, shipping
from core.optimize.decomposition.compiled.compiling import compiled
from core.runtime.progress import UNWATCHED, Watch

pytestmark = pytest.mark.slow


# Python cannot call an inner loop itself.
@compiled
def ship(cost, limit, size, excess, prices, flows):
    return shipping.ship(cost, limit, size, excess, prices, flows)


@compiled
def last_prices(cost, span, money, centers, offers, shares, prices):
    pricing.last_prices(cost, span, money, centers, offers, shares, prices)


@compiled
def linearise(floor, opened, profits):
    return links.linearise(floor, opened, profits)


def shipped(cost, limit, size, supply, prices):
    flows = np.zeros(cost.shape)
    assert ship(cost, limit, size, -supply, prices, flows)
    return flows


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


def test_the_linear_limit_on_profits_holds_for_every_whole_set_and_floor_in_range():
    sets = np.array([each for each in product([0, 1], repeat=5) if sum(each) <= 3])
    for seed in range(300):
        dice = np.random.default_rng(seed)
        least, share, most = np.sort(dice.uniform(0, 1, 3))
        # A mixture of allowed sets, which every third time is just one.
        opened = sets[dice.choice(len(sets), 1 + seed % 3)].mean(axis=0)
        profits = dice.integers(0, 5, 5).astype(float)
        constant, per_share = linearise(
            links.Floor(share, least, most, 3.0), opened, slopes := profits.copy()
        )
        for floor in least, share, most:
            assert (constant + per_share * floor + sets @ slopes >= floor * sets @ profits - 1e-9).all()
        if seed % 3 == 0:
            assert constant + per_share * share + opened @ slopes == pytest.approx(share * opened @ profits)


def test_a_stop_ends_the_wait_for_compiling(monkeypatch):
    done, begun = threading.Event(), []
    monkeypatch.setattr(ahead, "_begun", {})
    monkeypatch.setattr(ahead, "_rehearse_elsewhere", lambda each: (begun.append(each), done.wait(60)))
    monkeypatch.setattr(compiling, "is_worth_compiling_elsewhere", lambda each: each is rehearsals.cuts)
    ahead.begin_compiling()
    ahead.begin_compiling()
    assert not ahead.wait_for_compiling(Watch(cancelled=lambda: True))
    done.set()
    assert ahead.wait_for_compiling(UNWATCHED)
    assert begun == [rehearsals.cuts]


def test_what_another_process_compiled_is_kept_until_any_source_changes(tmp_path, monkeypatch):
    loop = "from core.optimize.decomposition.compiled.compiling import compiled\nloop = compiled(lambda: 1)\n"
    (tmp_path / "tiny_loop.py").write_text(loop + "def rehearsal(): loop()\n")
    monkeypatch.syspath_prepend(tmp_path)
    module = importlib.import_module("tiny_loop")
    assert compiling.is_worth_compiling_elsewhere(module.rehearsal)
    ahead._rehearse_elsewhere(module.rehearsal)
    assert not compiling.is_worth_compiling_elsewhere(module.rehearsal)
    monkeypatch.setattr(compiling, "_SOURCES", b"edited")
    assert compiling.is_worth_compiling_elsewhere(importlib.reload(module).rehearsal)


def test_the_dashboard_and_the_installed_command_can_share_one_copy_of_the_loops(tmp_path):
    # They import the same files, as `core` and as `acopio.core`.
    (package := tmp_path / "acopio" / "core").mkdir(parents=True)
    shutil.copy(compiling.__file__, package)
    (package / "loop.py").write_text(
        "from collections import namedtuple\nfrom .compiling import compiled\n"
        "Pair = namedtuple('Pair', 'one other')\nproduct = compiled(lambda pair: pair.one * pair.other)\n"
    )
    for folder, name in (tmp_path / "acopio", "core"), (tmp_path, "acopio.core"):
        program = f"from {name}.loop import Pair, product; print(product(Pair(2.0, 3.0)))"
        assert subprocess.check_output([sys.executable, "-c", program], cwd=folder, text=True) == "6.0\n"
