"""The best of some plans, by the problem's own objectives and constraints."""

from collections.abc import Sequence
from dataclasses import replace

import moocore
import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc import _core
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front.front import Front
from pymoo_gvrppc.front.window import Wanted
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows, checked_rows

# The most for one compiled call, which Ctrl-C cannot interrupt.
_BATCH_ROWS = 100
_BATCH_STOPS = 20_000


def empty_front(problem: GVRPPCWE) -> Front:
    """A front without plans."""
    return Front(problem, np.empty((0, problem.n_var), np.int32), np.empty((0, problem.n_obj)))


def add_rows(archive: _core.Archive, rows: Rows) -> None:
    """Offer validated rows to the archive."""
    batch = min(_BATCH_ROWS, 1 + _BATCH_STOPS // rows.shape[1])
    for start in range(0, len(rows), batch):
        archive.add_rows(rows[start : start + batch])


def front_of_archive(problem: GVRPPCWE, archive: _core.Archive, wanted: Wanted) -> Front:
    """The archive's best plans that are wanted, sorted by the first objective."""
    if len(archive) == 0:
        return empty_front(problem)
    if not problem._is_builtin:
        everyone = np.arange(len(archive), dtype=np.intp)
        return best_of([members_of(problem, archive, everyone)], wanted)
    F = objectives_of(problem, archive)
    return members_of(problem, archive, wanted.rows_of(F, problem.objective_names))


def objectives_of(problem: GVRPPCWE, archive: _core.Archive) -> NDArray[np.float64]:
    """The built-in model's F of the archive's members."""
    return np.ascontiguousarray(archive.objectives()[:, problem._spec.columns])


def members_of(problem: GVRPPCWE, archive: _core.Archive, members: NDArray[np.intp]) -> Front:
    """These members of the archive, with the problem's own values."""
    X = archive.rows(members)
    if not problem._is_builtin or archive.unserved > 0:  # Then the archive holds only costs.
        return evaluated(problem, X)
    G = np.zeros((len(X), problem.n_ieq_constr))
    return Front(problem, X, objectives_of(problem, archive)[members], None, G)


def evaluated(problem: GVRPPCWE, X: Rows) -> Front:
    """These plans with what the problem's own `evaluate` says of them."""
    out = problem.evaluate(X, return_values_of=["F", "G", "H"], return_as_dictionary=True)
    # pymoo's wrappers drop G and H, or give F a third axis.
    F, G, H = (out.get(name, np.empty(0)).reshape(len(X), -1) for name in "FGH")
    if np.isnan(np.c_[F, G, H]).any():
        raise InputError(f"{type(problem).__name__} gave NaN among a plan's F, G or H")
    return Front(problem, X, F, None, G, H)


def best_of(fronts: Sequence[Front], wanted: Wanted) -> Front:
    """Merge by the values that the fronts hold: the least infeasible plans that none dominates."""
    fronts = [front for front in fronts if len(front.X)] or fronts[:1]
    G, H = map(np.vstack, zip(*(front.constraints() for front in fronts), strict=True))
    X, F = np.vstack([front.X for front in fronts]), np.vstack([front.F for front in fronts])
    joined = replace(fronts[0], X=X, F=F, G=G, H=H)
    if len(X) == 0:
        return joined
    violations = joined.violations()
    rows = np.flatnonzero(violations == violations.min())
    rows = rows[moocore.is_nondominated(F[rows]) if F.shape[1] > 1 else [F[rows].argmin()]]
    return joined.take(rows[wanted.rows_of(F[rows], joined.problem.objective_names)])


def merge_fronts(fronts: Sequence[Front], wanted: Wanted) -> Front:
    """As `best_of`, but slower: it gives each plan its one row, and compares with tolerance."""
    problem = fronts[0].problem
    if not problem._is_builtin:
        return best_of(fronts, wanted)
    archive = _core.Archive(problem._model)
    for front in fronts:
        add_rows(archive, checked_rows(front.X, problem.n_var) if len(front.X) else front.X)
    return front_of_archive(problem, archive, wanted)
