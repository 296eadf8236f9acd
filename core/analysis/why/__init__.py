"""Why a plan is as it is, found by solving again with one thing changed.

centers     what closing an open center, or opening a closed one, would do
limits      the limits that can keep food from a place, and a problem without them
shortages   which of those limits is to blame for each place that goes short
"""
