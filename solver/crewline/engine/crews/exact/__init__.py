"""The searches that prove: over all plans, over the crew of each site, and over one route."""
