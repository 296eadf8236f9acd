"""Benders decomposition, for outcomes that each have their own flows.

Start with `cuts.py`, then `master.py`. `search.py` is what the tree calls.
"""
