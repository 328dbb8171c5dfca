# The model, routes with their running totals, moves and objectives.
