"""A seed into an order of cards. Private."""
