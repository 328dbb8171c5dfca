"""`front.json`: a front with all that is needed to use it. docs/outputs.md defines the format."""

import json
import os
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from pymoo_gvrppc.checks import flag, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front, as_front
from pymoo_gvrppc.front.window import checked_within
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.io.stored_front.json_text import member, object_text
from pymoo_gvrppc.io.stored_front.plans import plan_members, read_plans
from pymoo_gvrppc.io.stored_front.problem import problem_members, read_problem, version_for

_FORMAT = "pymoo-gvrppc front"
_NEWEST_VERSION = 2


def save_front(res: Any, path: str | os.PathLike[str]) -> None:
    """Write a pymoo result or a loaded front to `path`, with its instance, parameters and seed.

    The file is replaced in one step: after an `OSError` or a crash, the earlier one is still whole.
    """
    front = as_front(res)
    if len(front.X) == 0:
        raise InputError("the front holds no plans")
    if not front.problem._is_builtin:
        warnings.warn(
            f"the objectives and constraints that {type(front.problem).__name__} adds are not "
            "saved: the plans load back with the built-in model and its figures",
            UserWarning,
            stacklevel=2,
        )
    version = version_for(front.problem)
    members = {
        "format": _FORMAT,
        "version": version,
        "seed": None if front.seed is None else whole_number("seed", front.seed, 0),
        **({"within": checked_within(front.within)} if front.within else {}),
        **({} if front.detours else {"detours": False}),
        **problem_members(front.problem, version),
        **plan_members(front, version),
    }
    write_text(_as_path(path), _document(members))


def load_front(path: str | os.PathLike[str]) -> Front:
    """Read a saved front: an object with `problem`, `X`, `F`, `G`, `seed`, `within` and `detours`.

    A file that is missing, cut short, altered or from a newer release raises `InputError`.
    """
    file = _as_path(path)
    document = _read_document(file)
    try:
        seed = member(document, "seed")
        seed = None if seed is None else whole_number("seed", seed, 0)
        version = document["version"]
        return replace(
            read_plans(document, version, read_problem(document, version), seed),
            within=checked_within(document.get("within", {})),
            detours=flag("detours", document.get("detours", True)),
        )
    except InputError as error:
        raise InputError(f"{file} is damaged: {error}") from None


def _document(members: dict[str, Any]) -> Iterator[str]:
    yield from object_text(members)
    yield "\n"


def _as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be a file name, not {type(path).__name__}")
    return Path(path)


def _read_document(file: Path) -> dict[str, Any]:
    """Parse `file`, and make sure that it is a front of a version we know."""
    try:
        with file.open("rb") as stream:
            # A look at the start saves reading all of some large file given by mistake.
            start = stream.peek(1).removeprefix(b"\xef\xbb\xbf").lstrip()[:1]
            document = json.load(stream) if start in (b"{", b"") else None
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{file} is truncated or damaged: it is not whole JSON ({error})"
        ) from None
    if not isinstance(document, dict) or document.get("format") != _FORMAT:
        raise InputError(f"{file} is not a front saved by pymoo-gvrppc")
    version = whole_number(f"the format version of {file}", document.get("version"), 1)
    if version > _NEWEST_VERSION:
        raise InputError(
            f"{file} has format version {version}, newer than version {_NEWEST_VERSION}, which "
            "this release reads; upgrade pymoo-gvrppc"
        )
    return document
