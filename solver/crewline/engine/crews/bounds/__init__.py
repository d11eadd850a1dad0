"""What can be ruled out without searching."""
