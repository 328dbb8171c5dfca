"""What the release showed to users stays as it was. More may be added."""

import argparse
import json
from pathlib import Path

import pytest

from pymoo_gvrppc import GVRPPCWE, Instance, load_front
from tests import surface

PROMISE = json.loads((Path(__file__).parent / "data" / "promise.json").read_text(encoding="utf-8"))


def breaches(promised, found, place=""):
    """Yield what `found` has lost, reordered, changed or newly requires."""
    if not isinstance(promised, dict | list) or type(found) is not type(promised):
        if found != promised:
            yield f"{place} was {promised!r} and is {found!r}"
    elif place.endswith("/required"):
        yield from (f"{place} has gained {name}" for name in found if name not in promised)
    else:
        yield from (f"{place}/{name} is gone" for name in promised if name not in found)
        kept = [name for name in promised if name in found]
        if kept != [name for name in found if name in promised]:
            yield f"{place} is reordered"
        if isinstance(promised, dict):
            for name in kept:
                yield from breaches(promised[name], found[name], f"{place}/{name}")


@pytest.mark.parametrize("part", PROMISE)
def test_the_release_is_kept(part, tmp_path):
    assert list(breaches(PROMISE[part], surface.PARTS[part](tmp_path), part)) == []


def test_the_carrier_costs_twice_as_much_by_default():
    problem = GVRPPCWE(Instance([0, 1], 1, coords=[(0, 0), (3, 4)]))
    assert problem.carrier_penalty == 2
    assert problem.decode(problem.encode(carrier=[[1]])).cost == 10


def test_the_carrier_costs_twice_as_much_by_default_in_the_command(tmp_path):
    assert surface.solve(tmp_path, "out", "--private", 0) == 0
    front = load_front(tmp_path / "out" / "front.json")
    assert front.F[0, 0] == pytest.approx(2 * front.problem.instance.distances[0].sum())


@pytest.mark.parametrize(
    ("later", "breach"),
    [
        (lambda a, b=1, *, c=2, d=3: None, None),
        (lambda a, b=1, new=0, *, c=2, newer=0, d=3: None, None),
        (lambda a=0, b=1, *, c=2, d=3: None, None),
        (lambda a, b=1, *, c=2: None, "/parameters/d is gone"),
        (lambda a, b=1, *, d=3, c=2: None, "/parameters is reordered"),
        (lambda a, new=0, b=1, *, c=2, d=3: None, "/parameters/b/position was 1 and is 2"),
        (lambda a, *, b=1, c=2, d=3: None, "/parameters/b/position is gone"),
        (lambda a, b=5, *, c=2, d=3: None, "/parameters/b/default was '1' and is '5'"),
        (lambda a, b=1, *, c=2, d=3, new: None, "/required has gained new"),
    ],
)
def test_a_signature_may_only_grow(later, breach):
    promised = surface.signature(lambda a, b=1, *, c=2, d=3: None)
    assert next(breaches(promised, surface.signature(later)), None) == breach


@pytest.mark.parametrize(
    ("later", "breach"),
    [
        ("plan cost equity new", None),
        ("plan cost", "/equity is gone"),
        ("plan equity cost", " is reordered"),
        ("plan cost new equity", "/equity was 2 and is 3"),
    ],
)
def test_new_columns_go_last(later, breach):
    promised, found = (surface.positions(text.split()) for text in ("plan cost equity", later))
    assert next(breaches(promised, found), None) == breach


@pytest.mark.parametrize(
    ("later", "breach"),
    [
        ({"--new": {}, "--unit": {"choices": ["km", "m", "mi"]}}, None),
        ({"--units": {"choices": ["km", "mi"]}}, "/arguments/--unit is gone"),
        ({"--unit": {"choices": ["km"]}}, "/arguments/--unit/choices/mi is gone"),
        ({"--unit": {"choices": ["mi", "km"]}}, "/arguments/--unit/choices is reordered"),
        ({"--unit": {"choices": ["km", "mi"]}, "new": {}}, "/required has gained operand 0"),
    ],
)
def test_flags_and_choices_may_only_grow(later, breach):
    def described(arguments):
        parser = argparse.ArgumentParser()
        for name, settings in arguments.items():
            parser.add_argument(name, **settings)
        return surface.described_parser(parser)

    promised = described({"--unit": {"choices": ["km", "mi"]}})
    assert next(breaches(promised, described(later)), None) == breach
