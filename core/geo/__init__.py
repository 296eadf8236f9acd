"""The globe: distance, land and sea, and towns by name. It knows nothing of cases.

Start at `sphere` for distances, `overland` for ways round the sea, and `gazetteer` for towns.
`geocoding` finds the town that a name in a list means. `twins` has the second names of towns listed twice.
"""
