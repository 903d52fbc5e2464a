"""Results into pages and plots. Private."""
