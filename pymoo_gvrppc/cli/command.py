"""Running a subcommand, and turning its failures into a message and an exit code."""

import warnings
from collections.abc import Sequence

from pymoo_gvrppc.cli import console
from pymoo_gvrppc.cli.arguments import parse
from pymoo_gvrppc.cli.outcome import ExitCode, RunError
from pymoo_gvrppc.cli.show import show
from pymoo_gvrppc.cli.solve import solve
from pymoo_gvrppc.errors import InputError


def run(argv: Sequence[str] | None) -> int:
    """Do what `argv` asks, and return the exit code."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: console.tell(f"warning: {message}")
        try:
            options = parse(argv)
            return int(solve(options) if options.command == "solve" else show(options))
        except InputError as error:
            return _stop(ExitCode.BAD_INPUT, f"error: {error}")
        except RunError as error:
            return _stop(ExitCode.FAILED, f"error: {error}")
        except OSError as error:
            cause = f"{error.filename}: {error.strerror}" if error.filename else error
            return _stop(ExitCode.FAILED, f"error: {cause}")
        except MemoryError as error:
            return _stop(ExitCode.FAILED, f"error: out of memory: {error}".removesuffix(": "))
        except KeyboardInterrupt:
            return _stop(ExitCode.INTERRUPTED, "interrupted")


def _stop(code: ExitCode, message: str) -> int:
    console.tell(message)
    return int(code)
