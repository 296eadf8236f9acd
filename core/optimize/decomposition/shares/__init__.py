"""Published SB with equity on a large case, when the budget binds. Every lane must exist.

Outcome s gets the share q[s] everywhere, so place j must receive max_s q[s] d[s,j].
"""
