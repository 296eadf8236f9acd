"""The second stage: what a given stock delivers in one outcome.

Start with `best_flows.py`. `../tally.py` turns its flows into the figures that planners see.
"""
