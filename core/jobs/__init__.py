"""Slow work in other processes, with progress, Cancel, time limits and a memory of results.

Start at `runner`, which the dashboard asks for work. It runs in a `pool`, whose `supervisor` hands each call
to a `worker`. `batch` spreads many independent calls over the pool.
"""
