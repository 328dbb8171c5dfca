"""ILS as a citizen of pymoo."""

import copy
import pickle

import numpy as np
import pytest
from pymoo.core.evaluator import Evaluator
from pymoo.core.population import Population
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.termination import get_termination
from pymoo.termination.collection import TerminationCollection

from pymoo_gvrppc import ILS, InputError
from tests.cases import VARIANTS, assert_sound, random_problem


@pytest.fixture(params=VARIANTS)
def variant(request):
    return request.param


@pytest.mark.usefixtures("short_generations")
def test_no_termination_has_a_budget_with_real_progress(variant):
    problem, progress = random_problem(2, 12), []
    res = minimize(
        problem, ILS(variant), seed=1, callback=lambda ils: progress.append(ils.termination.perc)
    )
    assert_sound(problem, res.X, res.F)
    assert progress == sorted(progress)
    assert progress[0] < 0.5
    assert progress[-1] == 1


def test_paper_budget_follows_its_parameters():
    def run(**settings):
        return minimize(random_problem(2, 8), ILS("paper", **settings), seed=1).algorithm

    assert [lane.iterations for lane in run()._search.lanes] == [400, 400]
    brief = run(n_searches=3, depth_factor=1, max_beta=1)
    assert [lane.iterations for lane in brief._search.lanes] == [100] * 3
    assert (
        300 * (8 + 1) < brief.evaluator.n_eval < run(n_searches=3, depth_factor=1).evaluator.n_eval
    )
    assert run(perturbation_factor=1).evaluator.n_eval != run().evaluator.n_eval


def test_n_gen_and_callbacks(demo_problem, variant):
    seen = []
    res = minimize(
        demo_problem,
        ILS(variant),
        ("n_gen", 3),
        seed=1,
        callback=lambda ils: seen.append((ils.n_gen, ils.opt.get("F"), len(ils.pop))),
    )
    assert [n_gen for n_gen, _, _ in seen] == [1, 2, 3]
    assert np.array_equal(seen[-1][1], res.F)
    assert seen[-1][2] == len(res.pop) == len(res.CV) == len(res.F)


@pytest.mark.parametrize("budget", [1, 50, 5000])
def test_n_eval_ends_within_a_descent_a_lane(demo_problem, variant, budget):
    res = minimize(demo_problem, ILS(variant), ("n_eval", budget), seed=1)
    assert budget <= res.algorithm.evaluator.n_eval < budget + 8


@pytest.mark.parametrize("seconds", [1e-6, 0.2])
def test_time_among_other_criteria(demo_problem, variant, seconds):
    criteria = get_termination("time", seconds), get_termination("n_gen", 10**6)
    res = minimize(demo_problem, ILS(variant), TerminationCollection(*criteria), seed=1)
    assert res.exec_time >= seconds
    assert_sound(demo_problem, res.X, res.F)


@pytest.mark.usefixtures("short_generations")
def test_one_seed_gives_one_front_on_any_number_of_threads(demo_problem, variant):
    def run(n_jobs, seed):
        return minimize(demo_problem, ILS(variant, n_jobs=n_jobs), ("n_gen", 5), seed=seed).X

    alone = run(1, 1)
    assert all(np.array_equal(alone, run(n_jobs, 1)) for n_jobs in (2, 5))
    assert not np.array_equal(alone, run(1, 2))


def test_verbose_prints_the_front_so_far(demo_problem, variant, capsys):
    res = minimize(demo_problem, ILS(variant), ("n_gen", 2), seed=1, verbose=True)
    _, header, _, _, last = capsys.readouterr().out.splitlines()
    row = {k.strip(): float(v) for k, v in zip(header.split("|"), last.split("|"), strict=True)}
    assert (row["n_gen"], row["n_nds"]) == (2, len(res.F))
    best = [row["min cost"], row["min emissions"], row["min equity"]]
    assert best == pytest.approx(res.F.min(axis=0), rel=1e-6)


def test_progress_bar_leaves_the_algorithm_copyable(demo_problem, variant):
    copies = []
    res = minimize(demo_problem, ILS(variant), ("n_gen", 2), seed=1, progress=True)
    copies += [copy.deepcopy(res.algorithm), pickle.loads(pickle.dumps(res)).algorithm]
    assert res.algorithm.display.progress is not None
    assert all(np.array_equal(twin.result().F, res.F) for twin in copies)


def test_history_holds_each_generations_front(demo_problem, variant):
    res = minimize(demo_problem, ILS(variant), ("n_gen", 3), seed=1, save_history=True)
    for n_gen, past in enumerate(res.history, start=1):
        shorter = minimize(demo_problem, ILS(variant), ("n_gen", n_gen), seed=1)
        assert np.array_equal(past.opt.get("F"), shorter.F)
    assert len(res.history) == 3


def test_ask_and_tell_equals_minimize(demo_problem, variant):
    algorithm = ILS(variant).setup(demo_problem, termination=("n_gen", 4), seed=1)
    while algorithm.has_next():
        infills = algorithm.ask()
        Evaluator().eval(demo_problem, infills, skip_already_evaluated=False)
        told = algorithm.tell(infills=infills)
    expected = minimize(demo_problem, ILS(variant), ("n_gen", 4), seed=1)
    assert np.array_equal(told.X, expected.X)
    assert np.array_equal(algorithm.result().X, expected.X)


def test_tell_takes_the_callers_own_plans(demo_problem, variant):
    direct = demo_problem.encode(
        carrier=[[c + 1] for c in range(demo_problem.instance.n_customers)]
    )
    algorithm = ILS(variant).setup(demo_problem, seed=1)
    algorithm.ask()
    front = algorithm.tell(infills=Population.new(X=[direct]))
    assert demo_problem.evaluate(direct).tolist() in front.get("F").tolist()


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda ils: pickle.loads(pickle.dumps(ils))])
@pytest.mark.parametrize("generations", [0, 1, 4])
@pytest.mark.usefixtures("short_generations")
def test_a_copy_resumes_to_the_same_front(variant, duplicate, generations):
    problem = random_problem(1, 60)
    algorithm = ILS(variant).setup(problem, termination=("n_gen", 7), seed=1)
    for _ in range(generations):
        algorithm.next()
    twin = duplicate(algorithm)
    assert np.array_equal(twin.run().X, algorithm.run().X)
    assert twin.evaluator.n_eval == algorithm.evaluator.n_eval


@pytest.mark.parametrize(
    "options",
    [
        {"variant": "best"},
        {"n_job": 2},
        {"n_jobs": 0},
        {"n_jobs": 1.5},
        {"max_front": 2},
        {"n_searches": 2000},
        {"max_beta": 2},
        {"initial": "front.json"},
        {"n_searches": 0, "variant": "paper"},
        {"depth_factor": -1, "variant": "paper"},
        {"max_beta": 2**40, "variant": "paper"},
        {"perturbation_factor": 2, "variant": "paper"},
    ],
)
def test_bad_options_are_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        ILS(**options)


@pytest.mark.parametrize("option", [{"sed": 1}, {"seed": -1}, {"termination": ("n_gen", 0)}])
def test_bad_arguments_to_minimize_are_named(demo_problem, option):
    with pytest.raises(InputError, match=next(iter(option))):
        minimize(demo_problem, ILS(), **option)


def test_a_foreign_problem_is_refused():
    with pytest.raises(InputError, match="GVRPPCWE problem, not ZDT1"):
        minimize(get_problem("zdt1"), ILS())
