"""`gvrppc solve`: from a customer file to a folder of plans."""

import secrets
import shlex
import signal
from argparse import Namespace
from dataclasses import replace
from functools import partial
from pathlib import Path

from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.cli import cluster, console, report
from pymoo_gvrppc.cli.assumptions import assumptions, fact
from pymoo_gvrppc.cli.folder import (
    FRONT_FILE,
    check_folder,
    keep_earlier_front,
    prepare_folder,
    store_front,
    write_derived_files,
)
from pymoo_gvrppc.cli.model import build_problem, read_input
from pymoo_gvrppc.cli.outcome import EarlyEnd, ExitCode, RunError
from pymoo_gvrppc.cli.price_of_green import price_of_green
from pymoo_gvrppc.cli.resume import load_matching_front
from pymoo_gvrppc.cli.search import Search
from pymoo_gvrppc.cli.signals import handling
from pymoo_gvrppc.errors import needing_memory
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.front.window import checked_within, is_narrower
from pymoo_gvrppc.io.autosave import Autosave
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.shortlist import reach_of


def solve(options: Namespace) -> ExitCode:
    """Check everything that can be refused, then search, save and report."""
    check_folder(options)
    instance, remarks = read_input(options)
    size = len(instance.ids)
    # The search keeps a transposed copy of each matrix that may be asymmetric.
    n_matrices = 1 + instance.has_matrix + 2 * (instance.durations is not None)
    with needing_memory(
        8 * size**2 * n_matrices, f"the matrices of {size:,} stops, and more for the search"
    ):
        return _solve(build_problem(instance, options), remarks, options)


def _solve(problem: GVRPPCWE, remarks: Remarks, options: Namespace) -> ExitCode:
    saved = None
    if options.resume:
        # The problems are equal but for their labels, and one matrix of distances is enough.
        saved = replace(load_matching_front(options.out / FRONT_FILE, problem), problem=problem)
    why_detours = _why_detours(options, saved)
    algorithm = ILS(
        options.variant,
        n_jobs=options.jobs,
        initial=saved,
        within=checked_within(dict(options.within), problem.objective_names),
        detours=why_detours is not None,
        return_least_infeasible=True,
    )
    seed = secrets.randbelow(1_000_000) if options.seed is None else options.seed

    with cluster.connection(options.scheduler) as client:
        n_threads = None if client is None else cluster.worker_threads(client)
        search = Search(algorithm, seed, options.time, options.islands or n_threads, client)
        folder = prepare_folder(options)
        console.say(*assumptions(problem, remarks, options))
        console.say(fact("Detours", why_detours or "left out; --detours allows them"))
        if saved is not None and is_narrower(algorithm.within, saved.within):
            console.say(fact("Saved plans", f"all are kept in {keep_earlier_front(folder)}"))
        console.say(_describe(search, saved), "")
        autosave = Autosave(partial(store_front, folder), _save_interval(options, problem))
        # SIGTERM is how batch systems and containers say Ctrl-C.
        with handling(signal.default_int_handler, signal.SIGTERM):
            front, early_end = search.run(problem, autosave)
        _deliver(front, folder, early_end)
    if early_end is not None:
        return early_end.code
    return ExitCode.UNSERVED if front.violations().any() else ExitCode.DONE


def _why_detours(options: Namespace, saved: Front | None) -> str | None:
    if options.detours:
        return "allowed: a route may be longer than it need be, to make workloads more even"
    if options.variant == "paper":
        return "allowed, as in the paper"
    return "allowed, as in the saved front" if saved is not None and saved.detours else None


def _save_interval(options: Namespace, problem: GVRPPCWE) -> float:
    """By default the interval grows with the cost of a save, which keeps saving a small share."""
    if options.save_every is not None:
        return options.save_every
    return max(10.0, problem.instance.n_customers / 200)


def _describe(search: Search, saved: Front | None) -> str:
    budget = "the default amount of work" if search.seconds is None else f"{search.seconds:g} s"
    parts = [f"{search.algorithm.variant} variant", budget, f"seed {search.seed}"]
    within = search.algorithm.within
    parts += [f"{name} within {100 * share:g}% of the best" for name, share in within.items()]
    if search.n_islands is not None:
        parts.append(report.counted(search.n_islands, "island"))
    if saved is not None:
        parts.append(f"resuming from {report.counted(len(saved.F), 'plan')}")
    return fact("Search", ", ".join(parts))


def _deliver(front: Front, folder: Path, early_end: EarlyEnd | None) -> None:
    """Save the front before all else, since everything else can be made from it."""
    failure = None
    with handling(signal.SIG_IGN, signal.SIGINT, signal.SIGTERM):
        if early_end is not None:
            console.tell(f"{early_end.message}; saving the plans found so far")
        try:
            store_front(folder, front)
        except OSError as error:
            failure = f"could not save {error.filename}: {error.strerror}; any earlier save is kept"

    problem, rows = front.problem, report.preferred_rows(front)
    first = problem.decode(front.X[0])
    unserved = first.unserved
    found = f"Found {report.counted(len(front.F), 'plan')} that no other beats on every objective."
    found = f"{found} {reach_of(front)}".strip()
    if unserved:
        found = "Found no plan that serves everyone. This is the cheapest that leaves fewest out."
    console.say(found, "", *report.comparison(front, rows), "", *price_of_green(front))
    if unserved:
        console.tell(
            f"{report.counted(len(unserved), 'customer')} left unserved: "
            f"{report.listed(problem.instance, unserved)}. "
            + ". ".join(report.why_unserved(problem, first))
        )
    if failure is not None:
        raise RunError(failure)
    try:
        console.say(*write_derived_files(folder, front, rows))
    except OSError as error:
        raise RunError(
            f"could not write {error.filename}: {error.strerror}; "
            f"the plans are safe in {folder / FRONT_FILE}"
        ) from error
    show = f"gvrppc show {shlex.quote(str(folder))}"
    console.say(
        f"For its routes: {show}"
        if unserved or problem.n_obj == 1
        else f"For another plan: {show} --prefer cheapest"
    )
