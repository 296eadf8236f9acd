"""The quick way to the optimum that `formulation` defines. docs/speed.md describes each method.

Start with `strategy.py`, which picks the method. `branch_and_bound.py` branches on which centers open, and takes
its bounds from `lagrangian_relaxation.py`, `column_generation.py`, `benders/` or `shares/`.
"""
