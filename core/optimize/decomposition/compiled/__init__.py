"""The innermost loops of a large case, compiled by Numba. They let go of the interpreter, so two threads can run them.

Numba takes a few seconds to compile them once, and keeps the result. Plain loops compile soonest.
"""
