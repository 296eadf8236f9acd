"""Trips on the Plan and Landfall pages."""
