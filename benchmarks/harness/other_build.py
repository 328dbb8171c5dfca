"""One run of `ILS()` for another build's Python: a pickled job comes in, and its F goes out."""

import pickle
import sys

from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, EmissionModel, Instance

if __name__ == "__main__":
    demands, capacity, distances, k, penalty, rates, seconds, seed = pickle.load(sys.stdin.buffer)
    instance = Instance(demands, capacity, distances=distances)
    problem = GVRPPCWE(
        instance, n_private=k, carrier_penalty=penalty, emissions=EmissionModel(*rates)
    )
    result = minimize(problem, ILS(n_jobs=1), ("time", seconds), seed=seed)
    pickle.dump(result.F, sys.stdout.buffer)
