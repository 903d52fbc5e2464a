"""The dialogue of `audit enter` and `audit correct`."""
