"""The plan as its author gives it, its checks, and its scaling to an integer problem."""
