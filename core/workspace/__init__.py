"""What a planner has stored: the case being edited, its history, and saved plans.

Start at `contents` for what is kept, then `store`. `database` and `serialization` define the stored format.
"""
