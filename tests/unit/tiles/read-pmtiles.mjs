// read-pmtiles.mjs ARCHIVE EXPECTED: checks each line "z x y text", then prints header and metadata.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { PMTiles } = createRequire(`${process.env.TMAP_BUILD}/tests/node/`)("pmtiles");
const [path, expected] = process.argv.slice(2);
const bytes = new Uint8Array(readFileSync(path)).buffer;
const archive = new PMTiles({
    getKey: () => path,
    getBytes: async (offset, length) => ({ data: bytes.slice(offset, offset + length) }),
});

const header = await archive.getHeader();
assert.ok(header.rootDirectoryOffset + header.rootDirectoryLength < 16384);
assert.equal(header.tileDataOffset + header.tileDataLength, bytes.byteLength);

const texts = [];
for (const line of readFileSync(expected, "utf8").split("\n").filter(Boolean)) {
    const [z, x, y, text] = line.split(" ");
    const tile = await archive.getZxy(Number(z), Number(x), Number(y));
    assert.equal(tile && Buffer.from(tile.data).toString(), text || undefined, line);
    if (text) texts.push(text);
}
assert.equal(header.numAddressedTiles, texts.length);
// Each content once, in the order of first use.
const data = Buffer.from(bytes, header.tileDataOffset).toString();
assert.equal(data, [...new Set(texts)].join(""));

for (const [key, value] of Object.entries({ ...(await archive.getMetadata()), ...header }))
    console.log(`${key}=${value}`);
