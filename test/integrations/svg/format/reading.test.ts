import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildMesh } from "../../../../src/integrations/svg/format/index.js";
import { areaOf, fixtureNames, layersOf, parse, readFixture, svg } from "../support.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");

describe("a file as people save it", () => {
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${svg('<style>\n.é{fill:red}\n</style>\n<path class="é" d="M0 0\nH50\nV50z"/>')}\n`;
  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["a declared code page", Buffer.from(text.replace("UTF-8", "iso-8859-1"), "latin1")],
    ["blank lines first", Buffer.from(`\n\n${text}`)],
    ["a prefix", Buffer.from(text.replace(/<(\/?)(svg|style|path)/g, "<$1s:$2"))],
    [
      "entities",
      Buffer.from(
        text.replace("<svg", '<!DOCTYPE svg [<!ENTITY a "r"><!ENTITY b "&a;ed">]><svg').replace(":red", ":&b;"),
      ),
    ],
    ["gzip", gzipSync(text)],
  ])("%s", (_, bytes) => {
    expect(layersOf(bytes)).toEqual(layersOf(text));
    expect(layersOf(bytes)[0].paint.color).toEqual([1, 0, 0, 1]);
  });
});

describe("refusals name the file and the cause", () => {
  const laughs = times(12, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
  const copies = times(12, (at) => `<g id="g${at + 1}">${`<use href="#g${at}"/>`.repeat(10)}</g>`);
  const star = times(401, (at) => `${50 + 50 * Math.cos(at * 2.8)},${50 + 50 * Math.sin(at * 2.8)} `);
  test.each([
    ["nothing", " ", /empty/],
    ["a web page", "<html></html>", /not an SVG file/],
    ["a picture", Buffer.from([0x89, 0x50, 0x4e, 0x47]), /not UTF-8/],
    ["half a file", "<svg>\n<g>", /line 2 .* cut short/],
    ["half an archive", gzipSync(svg("")).subarray(0, 30), /damaged or cut short/],
    ["a gzip bomb", gzipSync(Buffer.alloc(17_000_000, 32)), /16,000,000 bytes/],
    ["nested entities", `<!DOCTYPE svg [<!ENTITY e0 "ha">${laughs}]>${svg("&e12;")}`, /expanded entities/],
    ["repeated entities", `<!DOCTYPE svg [<!ENTITY e "${"a".repeat(5000)}">]>${svg("&e;".repeat(5000))}`, /entities/],
    ["deep groups", svg("<g>".repeat(200) + "</g>".repeat(200)), /128 levels/],
    ["a long chain of use", svg(times(200, (at) => `<use id="u${at}" href="#u${at + 1}"/>`)), /128 levels/],
    ["copies of copies", svg(`<defs><g id="g0"/>${copies}</defs><use href="#g12"/>`), /100,000 elements/],
    ["tiny dashes", svg('<path d="M0 0H100" stroke="red" stroke-dasharray="1e-9"/>'), /100,000 vertices in one shape/],
    ["a great many crossings", svg(`<polygon points="${star}"/>`), /25,000 places/],
    ["a tall stack", svg(`<path d="${times(9000, (at) => `M0 ${at / 90}h99v.005H0z`)}"/>`), /pairs of edges/],
    [
      "copies of a long attribute",
      svg(`<g id="a" class="${" ".repeat(1e6)}"/>${'<use href="#a"/>'.repeat(99)}`),
      /40,000,000 characters/,
    ],
    ["many curves", svg('<circle r="9000"/>'.repeat(1000)), /500,000 vertices/],
    [
      "a selector that backtracks",
      svg(`<style>a ${"g ".repeat(30)}{fill:red}</style>${"<g>".repeat(60)}${"</g>".repeat(60)}`),
      /style rules/,
    ],
  ])("%s", (_, file, message) => {
    expect(() => layersOf(file)).toThrow(new RegExp(`^res://art.svg: .*${message.source}`));
  });
});

test("a cycle is named and cut, and the rest is drawn", () => {
  const file = svg('<g id="a"><rect width="10" height="10"/><use href="#a" x="20"/></g>');
  expect(parse(file).unsupported).toEqual(['a reference cycle through <g id="a">']);
  expect(areaOf(...layersOf(file))).toBeCloseTo(100, 1);
});

test("an external entity is not read", () => {
  const file = `<!DOCTYPE svg [<!ENTITY x SYSTEM "paths.svg">]>${svg("&x;")}`;
  expect(parse(file).items).toEqual([]);
});

test.each(fixtureNames)("mutations of %s give a sound mesh or an error that names the file", (name) => {
  const text = readFixture(name).toString();
  const values = [
    "",
    "0",
    "-1",
    "1e30",
    "1e999",
    "1e-30",
    "NaN",
    "%",
    "url(#a)",
    "(",
    '"',
    "<",
    "z",
    "inherit",
    "__proto__",
  ];
  const edit = fc.tuple(fc.nat(), fc.constantFrom(...values));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const tokens = text.split(/(-?[\d.]+|(?<==")[a-z#][^"]*)/);
    for (const [at, value] of edits) tokens[(at * 2 + 1) % (tokens.length - 1)] = value;
    let layers;
    try {
      layers = layersOf(tokens.join(""));
    } catch (error) {
      return error.message.startsWith("res://art.svg: ");
    }
    const { points, edges, indices, rimSources } = buildMesh(layers, "plain");
    const count = points.length / 2 + rimSources.length;
    const inRange =
      points.every((value) => Math.abs(value) <= 0.501) && indices.every((index) => index >= 0 && index < count);
    return inRange && edges.every(Number.isFinite);
  });
  fc.assert(property, { seed: 8, numRuns: 60 });
});
