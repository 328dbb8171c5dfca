"""Pictures in the style of `pymoo.visualization`, and a page to choose a plan on."""

from pymoo_gvrppc.visualization.convergence import Convergence
from pymoo_gvrppc.visualization.explorer import Explorer
from pymoo_gvrppc.visualization.route_map import RouteMap
from pymoo_gvrppc.visualization.trade_off import TradeOff

__all__ = ["Convergence", "Explorer", "RouteMap", "TradeOff"]
