"""CVRPLIB's benchmark instances, from a local folder or a pinned public repository."""

import difflib
import os
from pathlib import Path

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.loading import load_instance
from pymoo_gvrppc.io.vrplib.rounding import known_instances

__all__ = ["PAPER_INSTANCES", "fetch_instance"]

PAPER_INSTANCES = (
    *("P-n16-k8", "P-n19-k2", "P-n20-k2", "P-n21-k2", "P-n22-k2", "P-n23-k8", "A-n32-k5"),
    *("A-n33-k5", "A-n39-k6", "P-n40-k5", "P-n45-k5", "P-n50-k7", "P-n50-k10", "P-n55-k7"),
    *("P-n55-k15", "P-n60-k15", "P-n65-k10", "P-n70-k10", "P-n76-k5", "P-n101-k4"),
    *("M-n151-k12", "M-n200-k16"),
)

_COMMIT = "34985dd200238b69b8eb18abb8e4b0f6fd8b9257"
_BASE_URL = f"https://raw.githubusercontent.com/vidalt/CVRPLIB/{_COMMIT}/"
_TIMEOUT_SECONDS = 20


def fetch_instance(name: str) -> Instance:
    """Return a CVRPLIB instance, such as "A-n32-k5", under its own set's rounding convention.

    The file is read from the folder `$GVRPPC_DATA`, by default the user's cache. If it is not
    there, it is downloaded and checked against its known SHA-256.
    """
    entry = _look_up(name)
    path = _data_folder() / f"{entry['name']}.vrp"
    if not os.path.isfile(path):
        _download(_BASE_URL + entry["path"], entry["sha256"], path)
    return load_instance(path, rounding=entry["rounding"])


def _look_up(name: str) -> dict[str, str]:
    key = str(name).lower().removesuffix(".vrp")
    if key not in known_instances():
        similar = [
            known_instances()[each]["name"]
            for each in difflib.get_close_matches(key, known_instances())
        ]
        hint = f"did you mean {' or '.join(similar)}?" if similar else "load_instance reads files"
        raise InputError(f"{name!r} is not a known CVRPLIB instance; {hint}")
    return known_instances()[key]


def _data_folder() -> Path:
    import pooch  # Imported late: most runs never need it, and it is slow to load.

    return Path(os.path.expanduser(os.environ.get("GVRPPC_DATA") or pooch.os_cache("pymoo-gvrppc")))


def _download(url: str, sha256: str, path: Path) -> None:
    import pooch

    try:
        pooch.retrieve(
            url,
            f"sha256:{sha256}",
            fname=path.name,
            path=path.parent,
            downloader=pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS),
        )
    except (OSError, ValueError) as error:
        if isinstance(error, OSError):
            cause = error.strerror or type(error).__name__
        else:
            cause = "what arrived does not have the known SHA-256 checksum"
        raise InputError(
            f"{path.stem} could not be downloaded ({cause}). Get {url} and put it at {path}, "
            "or set GVRPPC_DATA to a folder that holds it"
        ) from error
