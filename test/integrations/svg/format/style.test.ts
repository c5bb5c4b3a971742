import { describe, expect, test } from "vitest";
import { colorOf, layersOf, parse, svg } from "../support.js";

const box = (attributes = "") => `<rect width="100" height="100" ${attributes}/>`;
const seen = (body, x = 50, y = 50) => colorOf(layersOf(svg(body)), x, y);

test.each([
  ["#F80", "#ff8800"],
  ["#00000080", "#7f7f7f"],
  ["Green", "#008000"],
  ["rgb(255, 0, 51)", "#ff0033"],
  ["rgb(100% 0% 0% / 20%)", "#ffcccc"],
  ["hsla(240deg, 100%, 50%, 1)", "#0000ff"],
  ["#123456 icc-color(press, 0, 1)", "#123456"],
  ["transparent", "#ffffff"],
  ["none", "#ffffff"],
  ["constructor", "#000000"],
  ["url(#gone) red", "#ff0000"],
])("fill %s", (fill, wanted) => expect(seen(box(`fill="${fill}"`))).toBe(wanted));

describe("the cascade", () => {
  test.each([
    ["inheritance", `<g fill="red">${box()}</g>`],
    ["a class over an attribute", `<style>.a{fill:red}</style>${box('class="b a" fill="blue"')}`],
    ["style over a class", `<style>.a{fill:blue}</style>${box('class="a" style="FILL : red;"')}`],
    ["an id over a later class", `<style>#i{fill:red} rect.a{fill:blue}</style>${box('id="i" class="a"')}`],
    ["the later rule, after the element", `${box('class="a b"')}<style>.b{fill:blue}.c,.a{fill:red}</style>`],
    ["important", `<style>*{fill:red!important}</style>${box('style="fill:blue"')}`],
    ["combinators", `<style>svg rect{fill:red} svg>rect{fill:blue} a+rect{fill:blue}</style><g>${box()}</g>`],
    ["attribute selectors", `<style>[id^="x"]{fill:red} [id=x]{fill:blue}</style>${box('id="xy"')}`],
    [
      "comments and at-rules",
      `<style>@import "a.css"; /* } */ rect{fill:red} @media print{rect{fill:blue}}</style>${box()}`,
    ],
    ["states that never hold", `<style>rect{fill:red} rect:hover,rect::after{fill:blue}</style>${box()}`],
    ["variables", `<g style="--a:red">${box('style="fill:var(--b, var(--a))"')}</g>`],
    ["an invalid value", box('fill="red" style="fill:color(display-p3 1 0 0)"')],
    ["currentColor", `<g fill="currentColor" color="blue">${box('color="red"')}</g>`],
    ["what use hands down", `<defs fill="blue">${box('id="a"')}</defs><use href="#a" fill="red"/>`],
    ["a visible child", `<g visibility="hidden">${box('visibility="visible" fill="red"')}${box()}</g>`],
    ["display none", `${box('fill="red"')}<g style="display:none">${box('display="inline"')}</g>`],
    ["switch", `<switch><g requiredExtensions="x">${box()}</g>${box('fill="red"')}${box()}</switch>`],
  ])("%s", (_, body) => expect(seen(body)).toBe("#ff0000"));

  test("currentColor stays open when the file sets no colour", () => {
    expect(layersOf(svg(box('fill="currentColor"')))[0].paint.color).toBe("currentColor");
  });
});

describe("opacity", () => {
  test("multiplies", () => {
    expect(seen(`<g opacity=".5">${box('opacity="50%" fill-opacity=".8"')}</g>`)).toBe("#cccccc");
  });

  test("fades a group, or a fill and its stroke, as one picture", () => {
    const pair = `<g opacity=".2">${box('fill="red"')}<rect width="60" height="60" fill="blue"/></g>`;
    expect([seen(pair), seen(pair, 80, 80)]).toEqual(["#ccccff", "#ffcccc"]);
    expect(seen(box('fill="red" stroke="blue" stroke-width="20" opacity=".2"'), 5)).toBe("#ccccff");
  });
});

describe("gradients", () => {
  const stops = '<linearGradient id="s"><stop/><stop offset="100%" style="stop-color:red"/></linearGradient>';
  test.each([
    ["linear", "", 30, 50, "#330000"],
    ["linear", 'x2="0" y2="1"', 30, 80, "#cc0000"],
    ["linear", 'gradientUnits="userSpaceOnUse" x1="20" x2="45"', 30, 50, "#660000"],
    ["linear", 'gradientTransform="scale(.5)"', 30, 50, "#660000"],
    ["linear", 'x2="0"', 30, 50, "#ff0000"],
    ["radial", "", 45, 60, "#330000"],
    ["radial", "", 65, 50, "#cc0000"],
    ["radial", 'fx=".25"', 40, 50, "#330000"],
    ["radial", 'fr=".25"', 60, 50, "#330000"],
  ])("%s %s", (kind, attributes, x, y, wanted) => {
    const body = `${stops}<${kind}Gradient id="g" href="#s" ${attributes}/><rect x="20" width="50" height="100" fill="url(#g)"/>`;
    expect(seen(body, x, y)).toBe(wanted);
  });

  test("one with no stops, or that borrows from itself, paints nothing", () => {
    expect(seen(`<linearGradient id="g" href="#g"/>${box('fill="url(#g)"')}`)).toBe("#ffffff");
  });
});

test("what cannot be drawn is named, and the rest is drawn", () => {
  const file = svg(`<text>a</text><image href="https://example.invalid/a.png"/><use href="other.svg#a"/>
    <pattern id="p"/><mask id="m">${box('fill="#fff"')}</mask>${box('fill="url(#p)"')}
    ${box('fill="red" filter="url(#f)" mask="url(#m)"')}<path d="M0 0h9v9x" marker-end="url(#k)"/>`);
  expect(parse(file).unsupported).toEqual([
    ...["text", "images", "references to other files", "patterns", "filters", "masks (cut with a hard edge)"],
    ...["path data after an error in it", "markers"],
  ]);
  expect([colorOf(layersOf(file), 50, 50), colorOf(layersOf(file), 7, 2)]).toEqual(["#ff0000", "#000000"]);
});

test("editor data and hidden or unused things raise no warning", () => {
  const body = `<sodipodi:namedview/><metadata><text/></metadata><filter id="f"/><text display="none"/>${box('style="filter:none;marker:none"')}`;
  expect(parse(svg(body)).unsupported).toEqual([]);
});
