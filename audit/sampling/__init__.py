"""A seed into an order of cards or batches. Private. Start at `_orders`."""
