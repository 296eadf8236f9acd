"""Stress tests, the stock held today and the day after landfall, as reports.

Start at `stress_test`. `verdict` says which plan holds up best.
"""
