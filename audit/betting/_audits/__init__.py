"""The statistics of real audits: exact evidence, tuned bets, forecasts and yardsticks."""
