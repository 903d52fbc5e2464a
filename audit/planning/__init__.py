"""Forecasts, simulations and other tools' tests. Private; no confirmation rests on it.

Start at `_planner`, which sizes a round from each contest's `_forecast`. `_simulation` runs
whole audits of a made-up contest, and `_advice` says when a hand count is cheaper.
"""
