"""The pages of `audit serve`: a thin front on the steps of `workflow`. Private.

Start at `_app`. `_guards` decides who gets in, and each role has one module of routes.
"""
