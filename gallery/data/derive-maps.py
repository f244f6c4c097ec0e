#!/usr/bin/env python3
"""Write the inputs of the gallery's maps with layers here. Its README gives the arguments."""
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from derive import HERE, write

Record = dict[str, Any]

EGYPT = ("Cairo", "Alexandria", "Hurghada", "Luxor", "Aswan")

# In the order of GeoNames' numbers. Natural Earth has two of them in English.
REGIONS = """Abruzzo,Basilicata,Calabria,Campania,Emilia-Romagna,Friuli-Venezia Giulia,Lazio,\
Liguria,Lombardia,Marche,Molise,Piemonte,Apulia,Sardegna,Sicily,Toscana,Trentino-Alto Adige,\
Umbria,Valle d'Aosta,Veneto""".split(",")
ITALIAN = {"Apulia": "Puglia", "Sicily": "Sicilia"}


def load(path: str) -> list[Record]:
    records: list[Record] = json.loads(Path(path).read_text(encoding="utf-8"))
    return records


def row(city: Record) -> list[object]:
    return [city["name"], *city["loc"]["coordinates"], city["population"]]


def is_capital(city: Record) -> bool:
    return bool(city["featureCode"] == "PPLC")


def is_in_europe(city: Record) -> bool:
    lon, lat = city["loc"]["coordinates"]
    return bool(-25 < lon < 62 and 31 < lat < 72)


def italian_regions(divisions: str, cities: list[Record]) -> None:
    people, in_cities = Counter[str](), Counter[str]()
    for city in (city for city in cities if city["country"] == "IT" and city["adminCode"]):
        region = REGIONS[int(city["adminCode"]) - 1]
        people[region] += city["population"]
        in_cities[region] += city["population"] * (city["population"] >= 50000)
    query = (f"select region as name, ST_Union(geometry) from {Path(divisions).stem} "
             "where iso_a2 = 'IT' group by region")
    regions = json.loads(subprocess.check_output(
        ["ogr2ogr", "-f", "GeoJSON", "/vsistdout/", divisions, "-lco", "COORDINATE_PRECISION=3",
         "-dialect", "sqlite", "-sql", query]))["features"]
    for feature in regions:
        name = feature["properties"]["name"]
        feature["properties"] = {"name": ITALIAN.get(name, name),
                                 "urban": round(100 * in_cities[name] / people[name])}
    collection = {"type": "FeatureCollection", "features": regions}
    (HERE / "italian-regions.geojson").write_text(
        json.dumps(collection, separators=(",", ":")) + "\n", encoding="utf-8")


def main(all_the_cities: str, capitals: str, airports: str, divisions: str) -> None:
    cities = sorted((city for city in load(all_the_cities) if city["featureCode"] != "PPLX"),
                    key=lambda city: -int(city["population"]))
    header = "name lon lat population"
    write("europe.csv", header + " kind",
          ([*row(city), "capital" if is_capital(city) else "city"] for city in cities
           if is_in_europe(city) and (is_capital(city) or city["population"] >= 100000)))
    write("egypt.csv", header,
          (row(city) for city in cities if city["country"] == "EG" and city["name"] in EGYPT))
    write("italian-cities.csv", header,
          (row(city) for city in cities if city["country"] == "IT" and city["population"] > 25e4))
    write("greece.csv", header,
          (row(city) for city in cities if city["country"] == "GR" and city["population"] > 2e4))
    write("airports.csv", "iata lon lat",
          ([port["iata_code"], f"{float(port['longitude_deg']):.3f}",
            f"{float(port['latitude_deg']):.3f}"] for port in sorted(
              load(airports), key=lambda port: bool(port["type"] != "large_airport"))
           if port["iso_country"] == "GR" and port["scheduled_service"] == "yes"
           and port["iata_code"]))
    write("us-capitals.csv", "name lon lat",
          ([city["city"], f"{city['lon']:.3f}", f"{city['lat']:.3f}"] for city in load(capitals)))
    italian_regions(divisions, cities)


if __name__ == "__main__":
    main(*sys.argv[1:])
