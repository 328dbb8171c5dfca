"""Add a rule of your own, at most eight routes, and search by it from an ILS front."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, Instance, choose, load_instance
from pymoo_gvrppc.operators import ga_operators


class FewRoutes(GVRPPCWE):
    def __init__(self, instance: Instance) -> None:
        super().__init__(instance)
        self.n_ieq_constr += 1

    def _evaluate(self, X: np.ndarray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        super()._evaluate(X, out, *args, **kwargs)
        surplus = [len(self.decode(x).routes) - 8 for x in X]
        out["G"] = np.column_stack([out["G"], surplus])  # A limited fleet has a column already.


problem = FewRoutes(load_instance("demo"))
start = minimize(problem, ILS(), ("time", 1), seed=1)  # Warns: the rule only filters its plans.
res = minimize(problem, NSGA2(**ga_operators(initial=start)), ("time", 3), seed=1)
print(choose(res, "fairest"))
