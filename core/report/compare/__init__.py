"""Comparisons in words, tables and charts.

Start at `report`. `approaches`, `sweeps`, `saved_plans` and `advice` each build one, for the page and `exports`.
"""
