"""What a plan means: checks, stress tests, sweeps, comparisons and advice.

Start at `assessment`, which gathers what a planner needs to judge one plan. `comparison`, `sweep`, `advice`
and `stress_test` each put a further question to the solver. The results are plain data, worded in `report`.
"""
