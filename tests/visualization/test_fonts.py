import warnings

import pytest
from matplotlib.text import Text

from pymoo_gvrppc import GVRPPCWE, Instance, VehicleType
from pymoo_gvrppc.visualization import RouteMap, fonts

# This is in the STIX fonts that come with matplotlib, and not in its default one.
RARE = "\N{MATHEMATICAL BOLD FRAKTUR CAPITAL A}"


@pytest.fixture
def only_bundled_fonts(monkeypatch):
    bundled = [font for font in fonts._fonts() if "mpl-data" in font[1]]
    monkeypatch.setattr(fonts, "_fonts", lambda: bundled)
    monkeypatch.setattr(fonts, "_family_with", fonts._family_with.__wrapped__)


def test_a_name_gets_a_font_that_has_it_or_gives_way_to_a_number(only_bundled_fonts):
    instance = Instance([0, 1, 1], coords=[(0, 0), (1, 0), (0, 1)], ids=["D", "青山", RARE])
    problem = GVRPPCWE(instance, vehicles=[VehicleType("货车", 2)])
    picture = RouteMap(problem, title="ร้าน 1").add(problem.encode(private=[[1, 2]])).do()
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # Matplotlib warns of each letter that it draws as a box.
        picture.fig.canvas.draw()
    texts = [text.get_text() for text in picture.fig.findobj(Text)]
    assert {"#1", RARE, "???? 1"} <= set(texts)
    assert any("type 1" in text for text in texts)
