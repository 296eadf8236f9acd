"""The second stage: what a given stock delivers in one outcome.

Start with `best_flows.py`. Among many places it turns to `most_worth.py`, or with equity to `fairest.py`.
`../tally.py` turns its flows into the figures that planners see.
"""
