"""The model in plain Python, sharing no code with the kernel.

A route is (the name of its vehicle type, stops), and a plan is a list of routes. Whoever is in none
is outsourced or, without a tariff, unserved.
"""

from tests.oracle.fronts import exact_front, exact_plans, missing_from, non_dominated
from tests.oracle.plans import (
    customers_of,
    figures,
    is_feasible,
    may_leave_unserved,
    objectives,
    outsourced,
    routes_of,
    unserved,
)
from tests.oracle.routes import SLACK, has_detour, measure

__all__ = [
    "SLACK",
    "customers_of",
    "exact_front",
    "exact_plans",
    "figures",
    "has_detour",
    "is_feasible",
    "may_leave_unserved",
    "measure",
    "missing_from",
    "non_dominated",
    "objectives",
    "outsourced",
    "routes_of",
    "unserved",
]
