import {
  Button$,
  CheckBox$,
  Color,
  Control$,
  FontVariation$,
  GradientTexture2D$,
  Label$,
  PanelContainer$,
  RichTextLabel$,
  StyleBoxEmpty$,
  StyleBoxFlat$,
  StyleBoxLine$,
  StyleBoxTexture$,
  Theme,
  VBoxContainer$,
  Window$,
  state,
} from "gdview";
import { ThemeDB } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { CATEGORIES, isThemeType, itemsOf } from "../../src/ui/theme/items.js";
import { snakeCase } from "../../src/godot/names.js";

const color = (app, name, item = "font_color") => app.find(name).getThemeColor(item);
const size = (app, name, item = "font_size") => app.find(name).getThemeFontSize(item);

describe("Theme", () => {
  test("the table of items holds every item of the engine's default theme", async () => {
    await render(null);
    const theme = ThemeDB.getDefaultTheme();
    const missing = theme
      .getTypeList()
      .filter(isThemeType)
      .flatMap((type) =>
        CATEGORIES.flatMap((category, dataType) => {
          const known = itemsOf(type)
            .filter((item) => item.category === category)
            .map((item) => snakeCase(item.name));
          return theme
            .getThemeItemList(dataType, type)
            .filter((name) => !known.includes(name))
            .map((name) => `${type}/${name}`);
        }),
      );
    expect(missing).toEqual([]);
  });

  test("items are flat or by category, shared or for a type or a variation", async () => {
    const theme = Theme({
      fontSize: 11,
      fontColor: "green",
      Label: { colors: { fontColor: "red" }, fontSizes: { fontSize: 20 }, outlineSize: 3 },
      Button: { hoverPressed: StyleBoxEmpty$() },
      Title: { base: "Label", fontSize: 40 },
    });
    const children = [
      Label$("Label"),
      Label$("Title").themeTypeVariation("Title"),
      CheckBox$("Check"),
      RichTextLabel$("Rich"),
    ];
    const app = await render(VBoxContainer$(children).theme(theme));
    expect(["Label", "Title", "Check"].map((name) => size(app, name))).toEqual([20, 40, 11]);
    expect([color(app, "Title"), color(app, "Check"), color(app, "Rich", "default_color")]).toEqual([
      Color.red,
      Color.green,
      Color.green,
    ]);
    expect(app.find("Label").getThemeConstant("outline_size")).toBe(3);
    expect(app.find("Check").getThemeStylebox("hover_pressed").getClass()).toBe("StyleBoxEmpty");
  });

  test("one state change switches a theme, by its values or as a whole", async () => {
    const isDark = state(false);
    const [light, dark] = [Theme({ Label: { fontColor: "black" } }), Theme({ Label: { fontColor: "white" } })];
    const app = await render([
      Control$(Label$("Values")).theme({
        Label: { fontColor: () => (isDark.value ? "white" : "black"), fontSize: () => (isDark.value ? null : 9) },
      }),
      Control$(Label$("Whole")).theme(() => (isDark.value ? dark : light)),
    ]);
    expect([color(app, "Values"), color(app, "Whole"), size(app, "Values")]).toEqual([Color.black, Color.black, 9]);
    isDark.value = true;
    await app.frames();
    expect([color(app, "Values"), color(app, "Whole"), size(app, "Values")]).toEqual([Color.white, Color.white, 16]);
  });

  test.each([
    [{ Lable: { fontSize: 1 } }, 'Did you mean "Label"'],
    [{ Label: { fontColour: "red" } }, 'Did you mean "fontColor"'],
    [{ Label: { colors: { fontSize: 1 } } }, "among its colors"],
    [{ Label: { panel: null } }, 'Label has no theme item "panel"'],
    [{ Heading: { fontSize: 1 } }, "give it a base"],
    [{ One: { base: "Two" }, Two: { base: "One" } }, "each other's base"],
    [{ fontSzie: 1 }, 'Did you mean "fontSize"'],
    [{ grabber: null }, "Put it under a type"],
  ])("%j is refused before the engine is asked", (spec, message) => {
    expect(() => Theme(spec as never)).toThrow(message);
  });
});

describe("overrides", () => {
  test("they follow signals with one call, and null removes them", async () => {
    const pixels = state<number | null>(30);
    const app = await render([
      Label$("Label").fontSize(pixels).fontColor("red").themeColor("fontOutlineColor", "blue"),
      RichTextLabel$("Rich").fontSize(12).fontColor("red"),
      Button$("Button")
        .theme({ fontSize: 5, colors: { fontHoverColor: "red" } })
        .fontSize(6),
    ]);
    expect(engineCalls(() => (pixels.value = 31))).toBe(1);
    expect([size(app, "Label"), size(app, "Rich", "bold_font_size"), size(app, "Button")]).toEqual([31, 12, 6]);
    expect([
      color(app, "Label", "font_outline_color"),
      color(app, "Rich", "default_color"),
      color(app, "Button", "font_hover_color"),
    ]).toEqual([Color.blue, Color.red, Color.red]);
    pixels.value = null;
    expect(size(app, "Label")).toBe(16);
  });

  test("fonts, icons and constants, also on windows", async () => {
    const app = await render([
      Button$("Button").font(FontVariation$().spacingGlyph(2)).themeIcon("icon", GradientTexture2D$()),
      Window$("Window")
        .visible(false)
        .themeConstant("titleHeight", 50)
        .themeFontSize("titleFontSize", 9)
        .themeFont("titleFont", FontVariation$()),
    ]);
    const [button, window] = [app.find("Button"), app.find("Window")];
    expect([button.getThemeFont("font").spacingGlyph, button.getThemeIcon("icon").getWidth()]).toEqual([2, 64]);
    expect([
      window.getThemeConstant("title_height"),
      size(app, "Window", "title_font_size"),
      window.hasThemeFontOverride("title_font"),
    ]).toEqual([50, 9, true]);
  });

  test("an item that the control lacks, or a bad value, is an error with the view's path", async () => {
    await expect(render(VBoxContainer$("List").fontSize(3))).rejects.toThrow(
      '"List": VBoxContainer has no theme item "fontSize"',
    );
    await expect(render(Label$().fontColor("rde"))).rejects.toThrow("fontColor: ");
    await expect(render(Label$().fontSize("big" as never))).rejects.toThrow("fontSize: expected a number");
  });

  test("style boxes and their all-sides helpers", async () => {
    const width = state(2);
    const flat = StyleBoxFlat$().borderWidth(width).cornerRadius({ topLeft: 8 }).contentMargin([4, 6]).expandMargin(1);
    const app = await render([
      PanelContainer$("Panel").panelStyle(flat),
      Control$("Custom")
        .styleBox("panel", StyleBoxLine$().thickness(3))
        .styleBox("focus", StyleBoxTexture$({ texture: GradientTexture2D$() }).textureMargin(5)),
    ]);
    width.value = 3;
    const box = app.find("Panel").getThemeStylebox("panel");
    expect(
      [0, 1, 2, 3].map((at) => [
        box.getBorderWidth(at),
        box.getCornerRadius(at),
        box.getContentMargin(at),
        box.getExpandMargin(at),
      ]),
    ).toEqual([
      [3, 8, 4, 1],
      [3, 0, 6, 1],
      [3, 0, 4, 1],
      [3, 0, 6, 1],
    ]);
    const [line, textured] = ["panel", "focus"].map((name) => app.find("Custom").getThemeStylebox(name));
    expect([line.thickness, textured.textureMarginBottom, textured.texture.getWidth()]).toEqual([3, 5, 64]);
  });
});
