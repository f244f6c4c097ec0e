#!/usr/bin/env python3
"""Makes world.outlines from Natural Earth's 1:10 million data: see README.md."""
import json
import math
import re
import struct
import subprocess
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

STEPS_PER_DEGREE = 1000
KM_PER_STEP = 111.2 / STEPS_PER_DEGREE

# How far a line may stray at each detail, coarsest first.
TOLERANCES_KM = (6.0, 1.5, 0.15)
EVERY_DETAIL = len(TOLERANCES_KM)
# Nameless shapes near each other share a block, which is read whole or not at all.
BLOCK_STEPS = 10 * STEPS_PER_DEGREE
LAND, COUNTRIES, BORDERS, DISPUTED, DIVISIONS, LAKES, RIVERS, SEAS, DIVISION_AREAS = range(9)

LANGUAGES = "en ar bn de el es fa fr he hi hu id it ja ko nl pl pt ru sv tr uk ur vi zh zht".split()
# In page units: narrower divisions would be a texture behind the names, and could hold none.
DRAWN_DIVISION, NAMED_DIVISION = 20, 60
# In metres: a page unit at Natural Earth's zoom 0, in the middle latitudes.
UNIT_AT_ZOOM_0 = 140000

# Other names and codes in use, by Natural Earth's name.
OTHER_NAMES = {
    "Dem. Rep. Congo": ["DR Congo"],
    "eSwatini": ["Swaziland"],
    "Kosovo": ["KOS"],
    "North Macedonia": ["Macedonia"],
    "S. Sudan": ["SDS"],
    "Turkey": ["Türkiye"],
    "United Kingdom": ["UK"],
}
KNOWN_INITIALS = {"U.K.", "U.S.A.", "U.A.E."}

Vertex = tuple[int, int]
Line = list[Vertex]
Polygon = list[Line]
Arc = tuple[Vertex, ...]


class Feature(NamedTuple):
    fields: dict[str, Any]
    parts: list[Polygon]  # a line is a polygon of one ring


class Shape(NamedTuple):
    """A polygon with its holes, or one line. Countries and names count from 1."""

    detail: int
    part: int
    rings: Polygon
    country: int = 0
    name: int = 0
    coarsest: float = 0  # in metres to the page unit; 0 for any scale


def in_steps(degrees: list[list[float]]) -> Line:
    line = [(round(x * STEPS_PER_DEGREE), round(y * STEPS_PER_DEGREE)) for x, y in degrees]
    return [vertex for vertex, before in zip(line, [None, *line]) if vertex != before]


def read(path: str) -> Iterator[Feature]:
    text = subprocess.check_output(["ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path + ".shp"])
    for feature in json.loads(text)["features"]:
        if not feature["geometry"]:
            continue
        kind, nested = feature["geometry"]["type"], feature["geometry"]["coordinates"]
        parts = nested if kind.startswith("Multi") else [nested]
        polygons = parts if kind.endswith("Polygon") else [[line] for line in parts]
        yield Feature({key.lower(): value for key, value in feature["properties"].items()},
                      [[in_steps(ring) for ring in rings] for rings in polygons])


def cosine(latitude: float) -> float:
    return math.cos(math.radians(latitude / STEPS_PER_DEGREE))


def farthest(line: Line, first: int, last: int) -> tuple[float, int]:
    """The vertex between two that is farthest from their chord, and its distance in km."""
    (x0, y0), (x1, y1) = line[first], line[last]
    squeeze = cosine((y0 + y1) / 2)
    dx, dy = (x1 - x0) * squeeze, y1 - y0
    length = dx * dx + dy * dy or 1
    best = (0.0, first)
    for i in range(first + 1, last):
        x, y = (line[i][0] - x0) * squeeze, line[i][1] - y0
        share = min(max((x * dx + y * dy) / length, 0), 1)
        best = max(best, (math.hypot(x - share * dx, y - share * dy), i))
    # Mercator enlarges high latitudes, so they keep more.
    return best[0] * KM_PER_STEP / max(squeeze, 0.5), best[1]


def is_on_edge(vertex: Vertex) -> bool:
    return abs(vertex[0]) == 180 * STEPS_PER_DEGREE or abs(vertex[1]) == 90 * STEPS_PER_DEGREE


def simplified(line: Line, tolerances: tuple[float, ...] = TOLERANCES_KM) -> list[Line]:
    """At each tolerance, by Douglas and Peucker's method. A ring keeps three corners, and one
    that is cut at the map's edge keeps the cut."""
    last = len(line) - 1
    kept = {0, last} | {i for i, vertex in enumerate(line) if is_on_edge(vertex)}
    if line[0] == line[last]:
        kept |= {last // 3, 2 * last // 3}
    strays = dict.fromkeys(kept, math.inf)
    spans = [(a, b, math.inf) for a, b in zip(sorted(kept), sorted(kept)[1:])]
    while spans:
        first, end, limit = spans.pop()
        distance, i = farthest(line, first, end)
        if distance > tolerances[-1]:
            strays[i] = min(distance, limit)
            spans += [(first, i, strays[i]), (i, end, strays[i])]
    return [[line[i] for i in sorted(strays) if strays[i] > km] for km in tolerances]


def edges_of(ring: Line) -> Iterable[tuple[Vertex, Vertex]]:
    return zip(ring, ring[1:] + ring[:1])


def clockwise_km2(ring: Line) -> float:
    steps = sum((b[0] - a[0]) * (a[1] + b[1] - 2 * ring[0][1]) for a, b in edges_of(ring)) / 2
    return steps * cosine(sum(y for _, y in ring) / len(ring)) * KM_PER_STEP**2


def area_km2(polygons: list[Polygon]) -> float:
    return sum(abs(clockwise_km2(rings[0])) for rings in polygons)


def length_km(line: Line) -> float:
    steps = (((b[0] - a[0]) * cosine(a[1]), b[1] - a[1]) for a, b in zip(line, line[1:]))
    return KM_PER_STEP * sum(math.hypot(*step) for step in steps)


def holds(ring: Line, x: float, y: float) -> bool:
    edges = ((a, b) for a, b in edges_of(ring) if (a[1] > y) != (b[1] > y))
    return sum(x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges) % 2 == 1


def visible(rings: Polygon, least_km: float) -> Polygon:
    """Without the rings that are smaller than a square of this side."""
    large = [len(ring) > 2 and abs(clockwise_km2(ring)) > least_km**2 for ring in rings]
    return [ring for ring, keep in zip(rings, large) if keep and large[0]]


class Topology:
    """Rings cut into arcs wherever their neighbours change, so that both sides of a border are
    simplified alike. An arc runs in the direction that its ring takes it."""

    def __init__(self, features: list[Feature]) -> None:
        self.neighbours: dict[Vertex, set[Vertex]] = defaultdict(set)
        for a, b in (edge for f in features for rings in f.parts for ring in rings
                     for edge in zip(ring, ring[1:])):
            self.neighbours[a].add(b)
            self.neighbours[b].add(a)
        self.owners: dict[Arc, list[int]] = defaultdict(list)
        for number, feature in enumerate(features):
            for arc in (a for rings in feature.parts for ring in rings for a in self.cut(ring)):
                self.owners[arc].append(number)
        self.simple: dict[Arc, list[Line]] = {}

    def cut(self, closed: Line) -> list[Arc]:
        ring = closed[:-1]
        joints = [i for i, vertex in enumerate(ring) if len(self.neighbours[vertex]) != 2]
        joints = joints or [ring.index(min(ring))] if len(ring) > 2 else []
        ends = joints[1:] + [len(ring) + i for i in joints[:1]]
        twice = ring + ring
        return [tuple(twice[first:end + 1]) for first, end in zip(joints, ends)]

    def other_sides(self, arc: Arc) -> list[int]:
        return self.owners.get(arc[::-1], [])

    def ring(self, arcs: list[Arc], detail: int) -> Line:
        for arc in arcs:
            if arc not in self.simple:
                self.simple[arc] = simple = simplified(list(arc))
                self.simple[arc[::-1]] = [line[::-1] for line in simple]
        return [vertex for arc in arcs for vertex in self.simple[arc][detail][:-1]]

    def coasts(self) -> Iterator[list[Arc]]:
        """The arcs that no ring takes back, joined into rings."""
        starting: dict[Vertex, list[Arc]] = defaultdict(list)
        for arc, owners in self.owners.items():
            starting[arc[0]] += [arc] * (len(owners) - len(self.other_sides(arc)))
        for arcs in list(starting.values()):
            while arcs:
                ring = [arcs.pop()]
                while ring[-1][-1] != ring[0][0]:
                    ring.append(starting[ring[-1][-1]].pop())
                yield ring


class Names:
    """The lines of the file's names, of which the first lists the languages."""

    def __init__(self) -> None:
        self.lines = ["\t".join(["", "", *LANGUAGES])]

    def add(self, english: str | None, fields: dict[str, Any], short: str = "",
            known_as: Iterable[str] = ()) -> int:
        if not english:
            return 0
        others = [fields.get("name_" + language) or english for language in LANGUAGES[1:]]
        cells = ["|".join(known_as), short, english, *("" if o == english else o for o in others)]
        self.lines.append("\t".join(" ".join(cell.split()) for cell in cells).rstrip("\t"))
        return len(self.lines) - 1


def name_countries(countries: list[Feature], names: Names) -> None:
    full = [f["name_en" if "." in f["name"] else "name"] for f, _ in countries]
    for (fields, _), english in zip(countries, full):
        abbreviation = fields["abbrev"] or ""
        stem = abbreviation.rstrip(".")
        is_plain = len(stem) > 2 and [n for n in full if n.startswith(stem)] == [english]
        short = abbreviation if is_plain or abbreviation in KNOWN_INITIALS else fields["name"]
        known = [fields[key] for key in ("name", "name_long", "admin")]
        known += OTHER_NAMES.get(fields["name"], [])
        # A territory that has its country's code gets none. Nor is a lease or a reef named.
        if fields["type"] not in ("Lease", "Indeterminate") or fields["iso_a2"] != "-99":
            known.append(fields["name_en"])
            if fields["iso_a2"] != "-99" or fields["type"] != "Dependency":
                known += [fields["iso_a2_eh"], fields["iso_a3_eh"]]
        else:
            english, short, fields = " ", "", {}
        english = "United States" if english.startswith("United States of") else english
        names.add(english, fields, "" if short == english else short,
                  dict.fromkeys(name for name in known if name != "-99"))


def follow_iso_3166(countries: list[Feature], divisions: list[Feature]) -> None:
    """Moves each division that its code puts in another country, and the land under it."""
    by_letters = {c.fields["iso_a2_eh"]: c for c in countries[::-1] if c.fields["homepart"] == 1}
    by_code = {c.fields["adm0_a3"]: c for c in countries}
    counts = Counter(d.fields["adm0_a3"] for d in divisions)
    for fields, _ in divisions:
        holder, owner = by_code[fields["adm0_a3"]], by_letters.get(fields["iso_3166_2"][:2])
        if owner is None or owner is holder or counts[fields["adm0_a3"]] == 1:
            continue
        fields["adm0_a3"] = owner.fields["adm0_a3"]
        x, y = (fields[key] * STEPS_PER_DEGREE for key in ("longitude", "latitude"))
        for rings in [rings for rings in holder.parts if holds(rings[0], x, y)]:
            print("moved", fields["name"], "to", owner.fields["name"], file=sys.stderr)
            holder.parts.remove(rings)
            owner.parts.append(rings)


def country_shapes(countries: list[Feature]) -> Iterator[Shape]:
    topology = Topology(countries)
    coasts = list(topology.coasts())
    for detail, km in enumerate(TOLERANCES_KM):
        for number, country in enumerate(countries, 1):
            for polygon in country.parts:
                rings = [topology.ring(topology.cut(ring), detail) for ring in polygon]
                yield Shape(detail, COUNTRIES, visible(rings, km), number, number)
        rings = [r for arcs in coasts for r in visible([topology.ring(arcs, detail)], km)]
        seas = [ring for ring in rings if clockwise_km2(ring) < 0]
        for ring in rings:
            if clockwise_km2(ring) > 0:
                yield Shape(detail, LAND, [ring, *(s for s in seas if holds(ring, *s[0]))])


def line_shapes(line: Line, shape: Shape) -> Iterator[Shape]:
    for detail, simple in enumerate(simplified(line) if len(line) > 1 else []):
        # A detail serves down to twice its tolerance to the page unit.
        if not 0 < shape.coarsest < 2000 * TOLERANCES_KM[detail] or detail == EVERY_DETAIL - 1:
            yield shape._replace(detail=detail, rings=[simple])


def border_shapes(borders: Iterable[Feature]) -> Iterator[Shape]:
    for fields, parts in borders:
        kind = fields["featurecla"].split()[0]
        if kind != "Overlay" and (fields["type"] == "Land" or kind != "International"):
            part = BORDERS if kind in ("International", "Lease") else DISPUTED
            yield from (s for rings in parts for s in line_shapes(rings[0], Shape(0, part, [])))


def named_area(polygons: list[Polygon], shape: Shape, fineness: int) -> Iterator[Shape]:
    """Such an area is never drawn, so it needs only enough detail to hold a name."""
    km = max(math.sqrt(area_km2(polygons)) / fineness, 0.3)
    for polygon in polygons if shape.name else []:
        yield shape._replace(rings=visible([simplified(r, (km,))[0][:-1] for r in polygon], 2 * km))


def division_shapes(divisions: list[Feature], countries: list[Feature],
                    names: Names) -> Iterator[Shape]:
    """Each shows from the scale that suits the usual width of its country's."""
    topology = Topology(divisions)
    lines: dict[tuple[str, bool], list[Line]] = defaultdict(list)
    for arc, (one, *_) in topology.owners.items():
        for other in topology.other_sides(arc)[:1]:
            ours, theirs = divisions[one].fields, divisions[other].fields
            if one < other and ours["adm0_a3"] == theirs["adm0_a3"]:
                lines[ours["adm0_a3"], ours["region"] != theirs["region"]].append(list(arc))
    for number, (fields, parts) in enumerate(countries, 1):
        regional = lines[fields["adm0_a3"], True]
        local = lines[fields["adm0_a3"], False]
        if not regional + local:
            continue
        area = area_km2(parts)
        widths = [1000 * min(2 * area / sum(map(length_km, drawn)), math.sqrt(area) / 2)
                  for drawn in (regional or local, regional + local)]
        for group, width in zip((regional, local), widths):
            shape = Shape(0, DIVISIONS, [], number, 0, width / DRAWN_DIVISION)
            yield from (piece for line in group for piece in line_shapes(line, shape))
        for own, polygons in (d for d in divisions if d.fields["adm0_a3"] == fields["adm0_a3"]):
            # "Opole Voivodeship" is Opole.
            plain = {key: own["name"] if (own["name"] or "\0") in (text or "") else text
                     for key, text in own.items() if key[5:] in LANGUAGES}
            name = names.add(plain["name_en"] or own["name"], plain)
            coarsest = widths[1] / NAMED_DIVISION
            shape = Shape(EVERY_DETAIL, DIVISION_AREAS, [], number, name, coarsest)
            yield from named_area(polygons, shape, 70)


def lake_shapes(lakes: Iterable[Feature], names: Names) -> Iterator[Shape]:
    for fields, polygons in lakes:
        name = names.add(fields["name"], fields)
        for polygon in polygons:
            rings = [simplified(ring) for ring in polygon]
            for detail, km in enumerate(TOLERANCES_KM):
                shown = visible([ring[detail][:-1] for ring in rings], 5 * km)
                yield Shape(detail, LAKES, shown, 0, name)


def river_shapes(rivers: Iterable[Feature], names: Names) -> Iterator[Shape]:
    """The reaches of one river share its name."""
    numbers: dict[str, int] = {}
    for fields, parts in rivers:
        # The English names have lost a "Rio", or gained an "of the South".
        own, english = fields["name"] or "", fields["name_en"] or ""
        if own and (own in english or english in own):
            english = own.removesuffix(" River")
        key = fields["wikidataid"] or f"{english} {fields['rivernum']}"
        numbers[key] = numbers.get(key) or names.add(english, fields)
        shape = Shape(0, RIVERS, [], 0, numbers[key], UNIT_AT_ZOOM_0 / 2 ** fields["min_zoom"])
        yield from (piece for rings in parts for piece in line_shapes(rings[0], shape))


def sea_shapes(seas: Iterable[Feature], names: Names) -> Iterator[Shape]:
    for fields, polygons in seas:
        if fields["name"] and fields["featurecla"] not in ("generic", "river", "reef"):
            is_english = re.search("Gulf|Bay|Strait|Inlet", fields["name"])
            name = names.add(fields["name" if is_english else "name_en"] or fields["name"], fields)
            yield from named_area(polygons, Shape(EVERY_DETAIL, SEAS, [], 0, name), 250)


def varint(number: int) -> bytes:
    if number < 128:
        return bytes([number])
    return bytes([number & 127 | 128]) + varint(number >> 7)


def signed(number: int) -> bytes:
    return varint(2 * number if number >= 0 else -2 * number - 1)


def encode_rings(shapes: list[Shape]) -> bytes:
    out = bytearray()
    x = y = 0
    for shape in shapes:
        for index, ring in enumerate(shape.rings):
            out += varint(2 * len(ring) + (index > 0))
            for next_x, next_y in ring:
                out += signed(next_x - x) + signed(next_y - y)
                x, y = next_x, next_y
    return bytes(out)


def bounds(shapes: list[Shape]) -> list[int]:
    """In hundredths of a degree."""
    xs, ys = zip(*(vertex for shape in shapes for vertex in shape.rings[0]))
    return [min(xs) // 10, min(ys) // 10, -(-max(xs) // 10), -(-max(ys) // 10)]


def encode_file(shapes: list[Shape], names: Names) -> bytes:
    blocks: dict[tuple[int, ...], list[Shape]] = defaultdict(list)
    for shape in (shape for shape in shapes if shape.rings):
        is_whole = shape.name and shape.part != COUNTRIES
        cell = [] if is_whole else [value // BLOCK_STEPS for value in shape.rings[0][0]]
        tens = math.ceil(shape.coarsest / 10)
        blocks[shape.detail, shape.part, shape.country, shape.name, tens, *cell].append(shape)
    entries, contents = [], []
    for key, block in sorted(blocks.items()):
        content = encode_rings(block)
        contents.append(content)
        entries.append(
            struct.pack("<BB3H4hII", *key[:5], *bounds(block), len(content), zlib.crc32(content))
        )
    text = "".join(line + "\n" for line in names.lines).encode()
    index = struct.pack("<II", len(entries), len(text)) + b"".join(entries) + text
    return struct.pack("<I", zlib.crc32(index)) + index + b"".join(contents)


def main() -> None:
    cultural, physical = (f"{sys.argv[1]}/{kind}/ne_10m_" for kind in ("cultural", "physical"))
    countries = list(read(cultural + "admin_0_countries"))
    divisions = list(read(cultural + "admin_1_states_provinces_lakes"))
    follow_iso_3166(countries, divisions)
    names = Names()
    name_countries(countries, names)
    shapes = [
        *country_shapes(countries),
        *border_shapes(read(cultural + "admin_0_boundary_lines_land")),
        *division_shapes(divisions, countries, names),
        *lake_shapes(read(physical + "lakes"), names),
        *river_shapes(read(physical + "rivers_lake_centerlines"), names),
        *sea_shapes(read(physical + "geography_marine_polys"), names),
    ]
    sys.stdout.buffer.write(encode_file(shapes, names))


if __name__ == "__main__":
    main()
