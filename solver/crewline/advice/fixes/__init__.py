"""Changes that a planner could make. Each is a changed plan that has been solved again."""
