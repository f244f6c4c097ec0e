#!/usr/bin/env python3
"""Turns world-atlas's TopoJSON countries into world.outlines: see README.md."""
import json
import sys
from itertools import accumulate

STEPS_PER_DEGREE = 1000

Ring = list[tuple[int, int]]


def varint(number: int) -> bytes:
    if number < 128:
        return bytes([number])
    return bytes([number & 127 | 128]) + varint(number >> 7)


def signed(number: int) -> bytes:
    return varint(2 * number if number >= 0 else -2 * number - 1)


def read_polygons(path: str) -> list[list[Ring]]:
    with open(path, encoding="utf-8") as file:
        topology = json.load(file)
    scale = topology["transform"]["scale"]
    shift = topology["transform"]["translate"]

    def axis(arc: list[list[int]], i: int) -> list[int]:
        return [
            round((value * scale[i] + shift[i]) * STEPS_PER_DEGREE)
            for value in accumulate(delta[i] for delta in arc)
        ]

    arcs = [list(zip(axis(a, 0), axis(a, 1))) for a in topology["arcs"]]

    def ring(indices: list[int]) -> Ring:
        parts = (arcs[i] if i >= 0 else arcs[~i][::-1] for i in indices)
        return [point for part in parts for point in part[:-1]]

    def is_pole(points: Ring) -> bool:
        return all(y < -89.9 * STEPS_PER_DEGREE for _, y in points)

    polygons = []
    for country in topology["objects"]["countries"]["geometries"]:
        is_single = country["type"] == "Polygon"
        for polygon in [country["arcs"]] if is_single else country["arcs"]:
            polygons.append([r for r in map(ring, polygon) if not is_pole(r)])
    return polygons


def main() -> None:
    out = sys.stdout.buffer
    x = y = 0
    for polygon in read_polygons(sys.argv[1]):
        for index, ring in enumerate(polygon):
            out.write(varint(2 * len(ring) + (index > 0)))
            for next_x, next_y in ring:
                out.write(signed(next_x - x) + signed(next_y - y))
                x, y = next_x, next_y


if __name__ == "__main__":
    main()
