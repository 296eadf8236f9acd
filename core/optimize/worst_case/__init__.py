"""Robust planning: the worst strike for a stock, and the stock whose worst strike is mildest.

Start with `column_and_constraint.py`, the outer loop. `adversary.py` is the MILP that picks a strike.
"""
