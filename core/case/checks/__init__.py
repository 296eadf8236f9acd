"""The door: matched sheets go in, and either a sound case or every problem comes out.

Start at `assembly`, which calls the checks in the other modules.
"""
