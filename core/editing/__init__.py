"""One case to the next: add, change, remove, and what differs.

Every change is checked as a file would be, in `replacement`.
"""
