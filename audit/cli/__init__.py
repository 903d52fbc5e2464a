"""The commands, one module each, which import nothing heavy until they run. Start at `_main`."""
