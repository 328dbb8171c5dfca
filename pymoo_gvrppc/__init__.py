"""Green vehicle routing with a private fleet, a common carrier and workload equity."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "GVRPPCWE",
    "ILS",
    "EmissionModel",
    "InputError",
    "InputWarning",
    "Instance",
    "Plan",
    "Route",
    "VehicleType",
    "choose",
    "fetch_instance",
    "load_front",
    "load_instance",
    "save_front",
]

if TYPE_CHECKING:
    from pymoo_gvrppc.algorithm import ILS
    from pymoo_gvrppc.decision import choose
    from pymoo_gvrppc.emissions import EmissionModel
    from pymoo_gvrppc.errors import InputError, InputWarning
    from pymoo_gvrppc.instance import Instance
    from pymoo_gvrppc.io.cvrplib import fetch_instance
    from pymoo_gvrppc.io.loading import load_instance
    from pymoo_gvrppc.io.stored_front import load_front, save_front
    from pymoo_gvrppc.plan import Plan, Route
    from pymoo_gvrppc.problem import GVRPPCWE
    from pymoo_gvrppc.vehicle import VehicleType
else:
    # Names load on first use, so that `gvrppc` handles Ctrl-C before the slow imports begin.
    _MODULES = {
        "ILS": "algorithm",
        "choose": "decision",
        "EmissionModel": "emissions",
        "InputError": "errors",
        "InputWarning": "errors",
        "Instance": "instance",
        "fetch_instance": "io.cvrplib",
        "load_instance": "io.loading",
        "load_front": "io.stored_front",
        "save_front": "io.stored_front",
        "Plan": "plan",
        "Route": "plan",
        "GVRPPCWE": "problem",
        "VehicleType": "vehicle",
    }

    _PUBLIC_MODULES = ("callbacks", "distributed", "indicators", "operators", "visualization")

    def __getattr__(name: str) -> object:
        if name in _PUBLIC_MODULES:
            return import_module(f"{__name__}.{name}")
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
