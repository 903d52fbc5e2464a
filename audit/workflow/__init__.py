"""The steps of an audit, as the guide has them: `prepare`, `draw`, `read` and `publish`. Private.

Each step opens the store, calls the layers below and returns a result. `_steps` holds their order,
and `online` what the web pages add.
"""
