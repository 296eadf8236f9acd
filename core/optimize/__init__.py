"""Which centers to open and what to stock: `solve(case, request) -> Plan`, in `solve.py`.

Read `formulation` first. It defines the optimum, and everything else is a quicker way to it.

    formulation     the Pyomo models, to hold beside the paper
    response        the best flows for one stock in one outcome
    worst_case      the strike that hurts a stock most, and the plan that best withstands it
    decomposition   branch and bound over the centers, with Lagrangian, column-generation and Benders bounds
    highs           the one place that talks to the solver
"""
