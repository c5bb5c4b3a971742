import { Button$, If, Label$, Label3D$, Node2D$, RichTextLabel$, component, load, state } from "gdview";
import { ThemeDB } from "gdview/godot";
import { render } from "gdview/testing";
import { afterEach, expect, test, vi } from "vitest";
import { solidPng, tempFolder } from "../support/folders.js";

afterEach(() => vi.restoreAllMocks());

async function warningsOf(view, play = async (_) => {}, options = {}) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const app = await render(view, options);
  await play(app);
  await app.frames(2);
  return warn.mock.calls.flat();
}

test("each character that a font lacks is named once, with its view and the remedy", async () => {
  const text = state("Grüße, 你好");
  const Menu = component("Menu", () => [Label$("Title").text(text), Button$().text("好")]);
  const warnings = await warningsOf(Menu(), async (app) => {
    await app.frames(1);
    text.value = "你 ❤️‍🔥";
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^gdview: Label "Title" in Menu: its font lacks 你 好, .*fallbackFonts\(/),
    expect.stringContaining("lacks ❤ 🔥,"),
  ]);
});

test("a scene's text, rich text, a 3D label and drawn text are checked too", async () => {
  const assets = tempFolder({ "sign.tscn": '[gd_scene format=3]\n[node name="Sign" type="Label"]\ntext = "一"\n' });
  const view = [
    Node2D$().fromScene("res://sign.tscn"),
    If(true, RichTextLabel$().text("二")),
    Label3D$().text("三"),
    Node2D$().onDraw((node) => node.drawString(ThemeDB.fallbackFont, [0, 0], "四")),
  ];
  const warnings = await warningsOf(view, undefined, { assets });
  expect(warnings.map((warning) => warning.match(/lacks (.)/)[1]).sort()).toEqual(["一", "三", "二", "四"]);
});

test("a font that has the character, given after the text, is not warned of", async () => {
  const font =
    'info size=8 unicode=1\ncommon lineHeight=8 base=8 scaleW=8 scaleH=8 pages=1\npage id=0 file="page.png"\n';
  const assets = tempFolder({
    "han.fnt": `${font}char id=${"五".codePointAt(0)} x=0 y=0 width=8 height=8 xoffset=0 yoffset=0 xadvance=8 page=0 chnl=15\n`,
    "page.png": solidPng(8, 8, [255, 255, 255]),
  });
  const view = Label$()
    .text("五六")
    .configure((label) => label.addThemeFontOverride("font", load("res://han.fnt")));
  expect(await warningsOf(view, undefined, { assets })).toEqual([expect.stringContaining("lacks 六,")]);
});
