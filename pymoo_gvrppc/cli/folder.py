"""The folder that `solve` writes to."""

import contextlib
import itertools
import os
import shutil
import tempfile
from argparse import Namespace
from pathlib import Path

from pymoo_gvrppc.cli.exports import draw_front, export_plan, obstacle
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.io.atomic import remove_drafts
from pymoo_gvrppc.io.exports.csv_tables import write_front_csv
from pymoo_gvrppc.io.stored_front import save_front

FRONT_FILE = "front.json"
_FRONT_TABLE, _FRONT_PICTURE, _PAGE = "front.csv", "front.png", "plans.html"
_PLAN_FILES = ("routes.csv", "routes.geojson", "routes.png")
_DERIVED_FILES = (_FRONT_TABLE, _FRONT_PICTURE, _PAGE, *_PLAN_FILES)


def check_folder(options: Namespace) -> None:
    """Refuse a folder where the run would destroy something unasked. Changes nothing."""
    folder = options.out
    if folder is None:
        if options.resume:
            raise InputError("--resume needs --out DIR, the folder of the run to continue")
        return
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise InputError(f"--out {folder} is not a folder")
    found = [name for name in (FRONT_FILE, *_DERIVED_FILES) if os.path.lexists(folder / name)]
    sources = (options.file, options.matrix, options.durations, options.vehicles)
    for result in (folder / name for name in found):
        if result.is_dir():
            raise InputError(f"{result} is a folder, where a result must go; choose another --out")
        if any(same_file(result, source) for source in sources if source):
            raise InputError(f"a result would replace the input {result}; choose another --out")
    if options.resume and FRONT_FILE not in found:
        raise InputError(f"nothing to resume: {folder / FRONT_FILE} does not exist")
    if found and not (options.overwrite or options.resume):
        raise InputError(
            f"{folder} already holds results ({', '.join(found)}); choose another --out, "
            "or add --overwrite to replace them or --resume to improve them"
        )


def prepare_folder(options: Namespace) -> Path:
    """Create the folder and prove that it takes files."""
    try:
        folder = options.out or _new_folder(f"{Path(options.file).stem}-plans")
        folder.mkdir(parents=True, exist_ok=True)
        remove_drafts(folder)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        place = options.out or "the current folder"
        raise InputError(f"cannot write to {place}: {error.strerror}") from None
    return folder


def keep_earlier_front(folder: Path) -> Path:
    """Copy the saved front to a new file, before a run that will drop some of its plans."""
    names = (folder / f"earlier-front-{number}.json" for number in itertools.count(1))
    copy = next(name for name in names if not os.path.lexists(name))
    try:
        return shutil.copyfile(folder / FRONT_FILE, copy)
    except OSError as error:
        raise InputError(f"cannot keep the saved front as {copy}: {error.strerror}") from None


def store_front(folder: Path, front: Front) -> None:
    """Save `front`, then remove the tables and pictures of the one it replaces."""
    save_front(front, folder / FRONT_FILE)
    for name in _DERIVED_FILES:
        (folder / name).unlink(missing_ok=True)


def write_derived_files(folder: Path, front: Front, rows: dict[str, int]) -> list[str]:
    """Write the front's table, picture and page, and the compromise's routes. Return a report."""
    write_front_csv(folder / _FRONT_TABLE, front)
    obstacles = {name: obstacle(folder / name, front.problem.instance) for name in _PLAN_FILES}
    plan_files = [name for name in _PLAN_FILES if obstacles[name] is None]
    for name in plan_files:
        export_plan(folder / name, front, choose_index(front))
    draw_front(folder / _FRONT_PICTURE, front, rows)
    export_plan(folder / _PAGE, front, choose_index(front))
    whole, chosen = "every plan", "the compromise"
    if front.problem.n_obj == 1 or len(front.X) == 1:
        whole, chosen = "the plan", "its routes"
    lines = [
        f"Saved in {folder}:",
        f"  {whole:<14}  {FRONT_FILE}, {_FRONT_TABLE}, {_FRONT_PICTURE}",
        f"  {chosen:<14}  {', '.join(plan_files)}",
        f"  {'in a browser':<14}  {_PAGE}",
    ]
    if obstacles["routes.png"] is not None:
        lines.append(f"There is no routes.png: {obstacles['routes.png']}.")
    return lines


def same_file(first: Path | str, second: Path | str) -> bool:
    """Whether both names lead to one existing file."""
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def _new_folder(name: str) -> Path:
    folder = Path(name)
    for number in itertools.count(2):
        with contextlib.suppress(FileExistsError):
            folder.mkdir()
            break
        folder = Path(f"{name}-{number}")
    return folder
