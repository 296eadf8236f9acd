"""What any code may need: progress and Stop, caches bounded in bytes, the bundled files, and array types.

The modules stand alone. Start at `progress`, through which all slow work reports.
"""
