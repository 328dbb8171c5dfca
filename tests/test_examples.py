"""Each example runs as written, but for its budget."""

import re
import runpy
from pathlib import Path

import pytest
from matplotlib.image import imread
from pymoo.optimize import minimize

EXAMPLES = Path(__file__).parents[1] / "examples"
EXPECTED = {
    "quick_start.py": (r"\d+ plans; the cheapest:\ncost \d+", {"front.png"}),
    "compare_algorithms.py": (
        r"NSGA-II +median ratio .*\n.*p = [01]\.",
        {"convergence.png", "fronts.png"},
    ),
    "choose_a_plan.py": (r"compromise +cost \d+", {"choices.png", "routes.png"}),
    "from_arrays.py": (r"\d+ +(private|carrier) +\d+", set()),
    "delivery_day.py": (r"(?s)cheapest:.*greenest:.* \d\d:\d\d ", set()),
    "own_rule.py": (r"^cost \d+.*\nroute .*\n( +\d .*\n){1,8}$", set()),
    "fleet_size.py": (r"trucks.*\n( +\d.*\n){4}", {"fleet_size.png"}),
}


def minimize_briefly(problem, algorithm, termination=None, **options):
    return minimize(problem, algorithm, ("n_gen", 2), **options)


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.py")))
def test_example(name, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("pymoo.optimize.minimize", minimize_briefly)
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(EXAMPLES / name), run_name="__main__")

    output, pictures = EXPECTED[name]
    assert re.search(output, capsys.readouterr().out)
    assert {path.name for path in tmp_path.iterdir()} == pictures
    assert all(imread(picture).std() > 0 for picture in pictures)
