"""The map, on screen and on paper.

Start at `scene`, which says what to show. `plan_scene` and `case_scenes` build scenes, `placement` fits their
markers and labels, and `web` and `printed` draw them.
"""
