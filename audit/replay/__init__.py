"""Other systems' audits and their arithmetic. Private."""
