"""Up to the dice: `_starting` has init, freeze and seed, and `_loading` the inputs.

`_reconciling` sets the inputs against one another, and `_faults` lists what stops the freeze.
"""
