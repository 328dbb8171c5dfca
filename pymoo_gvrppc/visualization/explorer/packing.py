"""The page's data as text: lines of JSON, compressed, in base64. `data.js` reads it back.

No markup can occur in base64, so users' names need no escaping.
"""

import base64
import json
import zlib
from collections.abc import Iterable
from typing import Any

# Most of the data is digits, on which higher levels take much longer and gain little.
_COMPRESSION_LEVEL = 4


def packed(setting: dict[str, Any], plans: Iterable[dict[str, Any]], room: int) -> str:
    """The setting, and as many of the plans as fit in `room` characters, but at least two."""
    stream = zlib.compressobj(_COMPRESSION_LEVEL)

    def compressed(record: dict[str, Any]) -> bytes:
        line = json.dumps(record, separators=(",", ":"), allow_nan=False) + "\n"
        return stream.compress(line.encode()) + stream.flush(zlib.Z_SYNC_FLUSH)

    data = bytearray(compressed(setting))
    for count, plan in enumerate(plans):
        # A stream cannot take a record back, so a copy stands by to end it here.
        ending = stream.copy().flush()
        chunk = compressed(plan)
        if count >= 2 and len(data) + len(chunk) + len(ending) > room // 4 * 3:
            break
        data += chunk
    else:
        ending = stream.flush()
    return base64.b64encode(data + ending).decode()
