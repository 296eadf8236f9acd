"""The models as Pyomo states them. They define the optimum, and the tests hold the decomposition to them.

Start with `constraints.py`, which numbers the rules, then `models.py`, which puts them together.
"""
