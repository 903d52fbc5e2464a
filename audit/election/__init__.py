"""Cards, contests, rules and assertions: turns a card into a number. Private; no I/O."""
