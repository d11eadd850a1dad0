"""The charts with a time axis: Gantt and time–distance."""
