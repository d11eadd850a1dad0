"""The complete searches, with their states, moves and dominance rules."""
