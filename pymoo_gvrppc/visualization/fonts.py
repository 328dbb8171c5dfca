"""Finding fonts for names in any script, so that no letter is drawn as a box."""

from functools import cache

from matplotlib.artist import Artist
from matplotlib.font_manager import findfont, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text


def can_draw(text: str) -> bool:
    """Whether the installed fonts have all the letters of `text` between them."""
    return all(char.isascii() or _family_with(char) for char in text)


def use_fonts_with_the_letters(picture: Artist) -> None:
    """Give each text in `picture` the further fonts that it needs, or "?" where there is none."""
    for text in picture.findobj(Text):
        if text.get_text().isascii():
            continue
        own = _letters_of(findfont(text.get_fontproperties()))
        lacking = {char for char in text.get_text() if not char.isascii() and ord(char) not in own}
        families = sorted(filter(None, set(map(_family_with, lacking))))
        text.set_fontfamily([*text.get_fontfamily(), *families])
        text.set_text(text.get_text().translate({ord(c): "?" for c in lacking if not can_draw(c)}))


@cache
def _family_with(char: str) -> str | None:
    return next((name for name, path in _fonts() if ord(char) in _letters_of(path)), None)


@cache
def _fonts() -> list[tuple[str, str]]:
    """Each family's regular face, sans-serif ones first. "Last Resort" draws only boxes."""
    regular = {
        font.name: font.fname
        for font in fontManager.ttflist
        if font.style == "normal"
        and font.weight in (400, 500, "normal")
        and not font.name.startswith("Last")
    }
    return sorted(regular.items(), key=lambda font: ("Sans" not in font[0], font))


@cache
def _letters_of(path: str) -> frozenset[int]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):  # It has gone or changed since matplotlib listed it.
        return frozenset()
    return frozenset(font.get_charmap() if font.scalable else ())
