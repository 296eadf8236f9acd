"""A user's list to a proposed change of a case, or to a new case. Start at `upload`."""
