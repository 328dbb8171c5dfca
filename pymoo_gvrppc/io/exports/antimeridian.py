"""Cutting a line where it crosses longitude 180, as RFC 7946 asks in section 3.1.9."""

import math
from itertools import pairwise

Line = list[list[float]]


def cut_at_antimeridian(line: Line) -> list[Line]:
    """The parts of a line of [longitude, latitude], whose every leg goes the short way round."""
    parts = [[line[0]]]
    for (longitude, latitude), end in pairwise(line):
        if abs(end[0] - longitude) > 180:
            edge = math.copysign(180, longitude)
            before, after = abs(edge - longitude), abs(edge + end[0])
            crossing = latitude + (end[1] - latitude) * (before and before / (before + after))
            if before:
                parts[-1].append([edge, crossing])
            parts.append([[-edge, crossing]])
            if parts[-1] == [end]:
                continue
        parts[-1].append(end)
    # A stop on the antimeridian itself leaves a lone position on one side.
    return [part for part in parts if len(part) > 1] or [[line[0], line[0]]]
