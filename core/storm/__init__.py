"""From a forecast file to odds at each place, and from the odds to scenarios.

Start at `outlook`. `reading` gives a `track`, `ensemble` draws many around it, and `winds` and `odds` say what
they bring. `past_track` adds the winds that have already blown. `apply_forecast` puts the scenarios into a
case. With no forecast, `past_storms` makes them.
"""
