"""From sheets to a plan: each cell put into the plan's units, and faults traced to their cells."""
