"""Cast vote records in every vendor's format. Private. Start at `_reading`.

Each vendor's module has a `FORMAT`, as `_format` defines it, and hands its cards to the
`_collector`. Tables are read through `_rows`, those with a column for each oval through
`_grid_reader`, and JSON and XML through `_documents`.
"""
