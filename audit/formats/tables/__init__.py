"""Any spreadsheet into rows. Start at `_tables`; `_gather` finds the tables of one kind."""
