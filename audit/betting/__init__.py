"""Capital processes, bets and bounds for the mean of bounded numbers."""
