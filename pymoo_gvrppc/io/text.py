"""From a path to lines of text, whatever encoding and line ends the file was saved with."""

import codecs
import re
import unicodedata
import warnings
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from pymoo_gvrppc.errors import InputError, InputWarning

MAX_FILE_BYTES = 200_000_000

_CHUNK_BYTES = 1 << 20
_BLOCK_LENGTH = 1 << 13
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "mac_roman", "cp850", "cp932", "gbk")
# For UTF-8 files into which a line from a legacy program was pasted.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}
_ANY_LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")
# What comes along when data is copied from a chat. Its first line stays, as a blank one.
_CODE_FENCE = re.compile(r"```\w*([\r\n].*)```\s{0,9}", re.DOTALL)
_WORD_BYTES = re.compile(rb"[A-Za-z\x80-\xff]{1,40}")


def check_size(size: int, what: str = "the file") -> None:
    """Refuse `size` bytes if they are past the limit."""
    if size > MAX_FILE_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")


def read_bytes(path: Path) -> bytes:
    """The file's content. One past the size limit is refused unread."""
    try:
        check_size(path.stat().st_size)
        chunks: list[bytes] = []
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK_BYTES):  # A pipe does not state its size.
                check_size(len(chunks) * _CHUNK_BYTES + len(chunk))
                chunks.append(chunk)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    return b"".join(chunks)


def decode(data: bytes) -> str:
    """The text in `data`, by its byte-order mark, else as UTF-8, else in a legacy code page."""
    encoding = _unicode_encoding(data)
    if encoding is None and b"\0" in data:
        raise InputError("this is not a text file; save it as CSV or xlsx")
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InputError(f"the {encoding} text is damaged at byte {error.start}") from None
        text = _decode_legacy(data)
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z.
    if fenced := text.startswith("```") and _CODE_FENCE.fullmatch(text):
        text = fenced[1]
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text


def lines_of(text: str, longest: int = MAX_FILE_BYTES) -> Iterator[str]:
    """The lines without their ends, split a few at a time, so that a reader can refuse early."""
    return chain.from_iterable(_blocks_of_lines(text, longest))


def _blocks_of_lines(text: str, longest: int) -> Iterator[list[str]]:
    start = n_lines = 0
    while True:
        line_end = _ANY_LINE_END.search(text, start + _BLOCK_LENGTH)
        block = text[start : line_end.end() if line_end else len(text)]
        lines = _ANY_LINE_END.split(block) if "\r" in block else block.split("\n")
        if max(map(len, lines)) > longest:
            first = next(at for at, line in enumerate(lines) if len(line) > longest)
            yield lines[:first]
            raise InputError(f"line {n_lines + first + 1} is longer than {longest:,} characters")
        if line_end is None:
            yield lines
            return
        yield lines[:-1]
        start, n_lines = line_end.end(), n_lines + len(lines) - 1


def quoted(text: object) -> str:
    """A piece of a file as messages show it: short, and with control characters escaped."""
    text = str(text)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside every digit and separator.
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_legacy(data: bytes) -> str:
    """No file says which code page it is in, so take the first that spells plausible words."""
    words = (match[0] for match in _WORD_BYTES.finditer(data, 0, _CHUNK_BYTES))
    sample = list(islice((word for word in words if not word.isascii()), 500))
    if 2 * sum(map(_is_utf8, sample)) >= len(sample) > 0:
        return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    code_page = min(
        _CODE_PAGES,
        key=lambda page: sum(_is_garbled(word.decode(page, "replace")) for word in sample),
    )
    if code_page != _CODE_PAGES[0]:
        warnings.warn(
            f"the file is not Unicode and was read as code page {code_page}; "
            "if its ids look wrong, save it as UTF-8",
            InputWarning,
            stacklevel=2,
        )
    return data.decode(code_page, "replace")


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode("utf-8", "replace")


def _is_garbled(text: str) -> bool:
    """Whether a run of letters shows what decoding in the wrong code page leaves behind."""
    punctuation = "\xa0\u2018\u2019\u201c\u201d\u201e\u2013\u2014\u2026"
    for part in re.split(f"[{punctuation}]", text):
        word = part.strip("°€®™«»").rstrip("²³ºª")
        if word.isascii() or len(word) == 1:
            continue
        scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
        if not word.isalpha() or "HALFWIDTH" in scripts or {"LATIN", "CYRILLIC"} <= scripts:
            return True
        if "LATIN" in scripts and re.search(r"[^A-Za-z]{4}", word):
            return True
        if re.search(r"[^A-Za-z]", word[1:]) and not (
            word[1:].lower() == word[1:] or word.isupper()
        ):
            return True
    return False
