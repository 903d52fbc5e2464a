"""The commands, one module each, which import nothing heavy until they run. Start at `_main`.

`_output`, `_options`, `_asking`, `_conventions`, `_verdict` and `_windows` are what they share.
"""
