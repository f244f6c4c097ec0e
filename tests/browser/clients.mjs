// The viewer, Leaflet and MapLibre in Chromium. Screenshots go to tests/browser/screenshots.
import assert from "node:assert/strict";
import { after, test } from "node:test";

import { data, origin, screenshot, site, stop, trellismap, withPage, write } from "./harness.mjs";

after(stop);

const MARKUP = "<img src=x onerror=alert(1)>";

// Under the names that the snippets use.
function drawSets(input, ...options) {
  trellismap("tiles", input, ...options, "--base-url", `${origin}/tiles`, "-o", "tiles");
  trellismap("pack", "tiles", "-o", "cities.pmtiles");
}

const viewOf = (page) => page.evaluate(() => ({ ...map.getCenter().wrap(), zoom: map.getZoom() }));

async function leafletShot(page, name) {
  await page.waitForFunction(() => Object.values(map._layers).every((layer) => !layer.isLoading?.()));
  await page.waitForSelector(".leaflet-tile-loaded[src$='.png'], canvas.leaflet-tile, .leaflet-tile-loaded[src^='blob']");
  await screenshot(page, name);
}

async function find(page, text) {
  await page.fill("#find", text);
  await page.waitForSelector("#matches li");
  await page.press("#find", "Enter");
}

// MapLibre's zoom is one less than the level of tiles of 256 units.
async function maplibreShot(page, name, center, level) {
  await page.waitForFunction(() => map.getLayer("labels"));
  await page.evaluate((view) => {
    window.idle = false;
    map.jumpTo(view).once("idle", () => { window.idle = true; });
  }, { center, zoom: level - 1 });
  await page.waitForFunction(() => window.idle);
  await page.addStyleTag({ content: ".maplibregl-control-container { display: none }" });
  return screenshot(page, name);
}

test("the viewer finds a name from disk, at its first level, and keeps text as text", async () => {
  const crowd = Array.from({ length: 30 }, (_, i) => `Town ${i},${8 + (i % 6) / 5},${47 + i / 30}\n`);
  write("towns.csv", `name,lon,lat\n${MARKUP},-60,-20\n${crowd.join("")}Zürich,8.54,47.37\n`);
  trellismap("tiles", "towns.csv", "--zoom", "0-12", "--attribution", MARKUP, "-o", "towns");
  const levels = [];
  await withPage(`file://${site}/towns/index.html`, async (page, requests) => {
    assert(!requests.some((url) => url.endsWith("names.js")));
    await find(page, "zurich");
    const view = await viewOf(page);
    assert(Math.hypot(view.lng - 8.54, view.lat - 47.37) < 0.01);
    levels.push(view.zoom);
    await leafletShot(page, "viewer-found");
    await page.fill("#find", "img");
    assert.equal(await page.textContent("#matches bdi"), MARKUP);
    assert.equal(await page.locator("img[src=x]").count(), 0);
    await page.fill("#find", "nowhere");
    assert.match(await page.textContent("#find-status"), /No point/);
  });
  trellismap("tiles", "towns.csv", "--zoom", "0-12", "--placements", "towns-placed.csv", "-o", "towns");
  const [header, ...rows] = (await (await fetch(`${origin}/towns-placed.csv`)).text()).split("\n");
  const first = rows.find((row) => row.includes("Zürich") && row.includes(",placed,"));
  assert.deepEqual(levels, [+first.split(",")[header.split(",").indexOf("zoom")]]);
});

test("the viewer finds a point with no label, and lists exact and important names first", async () => {
  write("ranks.csv", "name,lon,lat,population\nYork,-1,54,5\nYorkton,-102,51,1\nYorkshire,-1.01,54,90\n");
  trellismap("tiles", "ranks.csv", "--zoom", "0-2", "--max-labels", "1", "-o", "ranks");
  await withPage(`file://${site}/ranks/index.html`, async (page) => {
    await find(page, "yorkton");
    assert.equal(await page.textContent(".leaflet-tooltip"), "Yorkton");
    await leafletShot(page, "viewer-unlabelled");
    await page.fill("#find", "york");
    assert.deepEqual(await page.locator("#matches bdi").allTextContents(), ["York", "Yorkshire", "Yorkton"]);
  });
});

test("the viewer finds a name in a chart", async () => {
  write("chart.csv", "name,a,b\nLow,0,0\nHigh,10,10\n");
  trellismap("tiles", "chart.csv", "--x", "a", "--y", "b", "--zoom", "3", "-o", "chart");
  await withPage(`file://${site}/chart/index.html`, async (page) => {
    await find(page, "high");
    const { lng: x, lat: y } = await page.evaluate(() => map.getCenter());
    assert(x > 0.6 && x < 1 && y > 0 && y < 0.4);
    assert(await page.isHidden("#background-choice"));
    await leafletShot(page, "viewer-chart");
  });
});

test("the viewer opens across the antimeridian, over the background that it is given", async () => {
  write("islands.csv", "name,lon,lat\nAttu,173,52.9\nKiska,177.5,52\nAdak,-176.6,51.8\n");
  trellismap("tiles", "islands.csv", "--zoom", "3-6", "-o", "islands");
  trellismap("tiles", "islands.csv", "--zoom", "6", "--extent", "160,40,200,60", "--max-labels", "1",
    "--all-tiles", "--basemap", "world", "--background", "#cde", "--text-color", "none", "-o", "land");
  await withPage(`${origin}/islands/index.html`, async (page) => {
    assert(Math.abs((await viewOf(page)).lng - 178.2) < 0.1);
    await page.click("summary");
    for (const address of ["no fields", `${origin}/{z}/{x}/{y}?{key}`, `${origin}/land/{z}/{x}/{y}.png`]) {
      await page.fill("#background", address);
      await page.press("#background", "Enter");
      if (!address.includes("land")) await page.getByText("Give a web address").waitFor();
    }
    await page.waitForSelector(".leaflet-tile-loaded[src*='/land/']");
    await page.reload();
    await page.waitForSelector(".leaflet-tile-loaded[src*='/land/']");
    await leafletShot(page, "viewer-background");
  });
});

test("the viewer searches 135,000 names quickly", async (context) => {
  const rows = Array.from({ length: 135000 }, (_, i) => `"S\\u00E3o Place ${i}",${i},${i},12,0,\n`);
  trellismap("tiles", "towns.csv", "--zoom", "0-12", "-o", "many");
  write("many/trellismap-names.js", `trellismapNames([${rows.join("")}]);`);
  await withPage(`file://${site}/many/index.html`, async (page) => {
    const start = Date.now();
    await find(page, "sao place 134999");
    const ms = await page.evaluate(() => {
      const before = performance.now();
      findMatches("place");
      return performance.now() - before;
    });
    context.diagnostic(`first search ${Date.now() - start} ms, the next ${ms.toFixed(0)} ms`);
    assert(ms < 500);
  });
});

// A set with every tile can show no parent, and one without bounds can lose no tile to them.
test("MapLibre shows whole names and no enlarged parents", async () => {
  write("coast.csv", "name,lon,lat\nVilleneuve-sur-Mer,-0.1,44.2\nBourg,-0.3,44.1\n");
  trellismap("tiles", "coast.csv", "--zoom", "0-5", "--all-tiles", "-o", "every");
  drawSets("coast.csv", "--zoom", "0-12");
  const shots = {};
  for (const name of ["every", "maplibre", "maplibre-pmtiles"]) {
    await withPage(`${origin}/${name === "every" ? "maplibre" : name}.html`, async (page) => {
      await page.waitForFunction(() => map.getLayer("labels"));
      await page.evaluate((tiles) => {
        if (!tiles) return;
        map.removeLayer("labels").removeSource("labels");
        map.addLayer({ id: "labels", type: "raster", paint: { "raster-fade-duration": 0 },
          source: { type: "raster", tiles, tileSize: 256 } });
      }, name === "every" && [`${origin}/every/{z}/{x}/{y}.png`]);
      for (const level of [2, 3, 4, 5]) {
        const shot = await maplibreShot(page, `coast-${name}-${level}`, [0, 44], level);
        assert(shot.equals(shots[level] ??= shot), `${name} differs at level ${level}`);
      }
    });
  }
});

test("the snippets show the world", async () => {
  drawSets(data("world-cities.csv"), "--zoom", "0-5");
  await withPage(`${origin}/tiles/index.html`, async (page) => {
    await page.fill("#find", "san");
    await page.waitForSelector("#matches li");
    await leafletShot(page, "viewer-world");
  });
  for (const name of ["leaflet", "leaflet-pmtiles"])
    await withPage(`${origin}/${name}.html`, (page) => leafletShot(page, name));
  for (const name of ["maplibre", "maplibre-pmtiles"]) {
    await withPage(`${origin}/${name}.html`, async (page) => {
      for (const level of [0, 3, 5]) await maplibreShot(page, `world-${name}-${level}`, [5, 45], level);
    });
  }
});
