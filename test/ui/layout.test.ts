import fc from "fast-check";
import {
  Control$,
  GridContainer$,
  HBoxContainer$,
  If,
  Label$,
  MarginContainer$,
  PanelContainer$,
  ProgressBar$,
  Sprite2D$,
  StyleBoxFlat$,
  Theme,
  VBoxContainer$,
  Vector2,
  mount,
  state,
} from "gdview";
import { Control } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";

const rect = (app, name = "It") => app.find(name).getRect().toArray();
const Box = (name = "It") => Control$(name).minSize([40, 20]);

describe("anchors and offsets", () => {
  test.each(Object.keys(Control.LayoutPreset))(
    "%s gives the rectangle that the engine's preset gives in a settled tree",
    async (preset: never) => {
      const app = await render([
        Box("Both").anchorsAndOffsets(preset, { margin: 10 }),
        Box("Offsets").offsets(preset, { margin: 10 }),
        Box("Sized").size([100, 60]).anchorsAndOffsets(preset, { margin: 10 }),
        Control$("Engine").size([40, 20]),
        Control$("EngineSized").size([100, 60]),
      ]);
      for (const name of ["Engine", "EngineSized"]) app.find(name).setAnchorsAndOffsetsPreset(preset, "keepSize", 10);
      for (const size of [
        [640, 360],
        [300, 200],
      ] as const) {
        await app.resize(size);
        expect([rect(app, "Both"), rect(app, "Offsets")]).toEqual([rect(app, "Engine"), rect(app, "Engine")]);
        expect(rect(app, "Sized")).toEqual(rect(app, "EngineSized"));
      }
      expect(app.find("Offsets").anchorRight).toBe(0);
    },
  );

  test("neither order nor the moment of entering the tree matters", async () => {
    const app = await render(null);
    const steps = [
      (view) => view.anchors("center"),
      (view) => view.offsets("topRight"),
      (view) => view.anchorsAndOffsets("fullRect", { margin: 10 }),
      (view) => view.anchor({ left: 0.25, right: 0.75 }),
      (view) => view.offset({ top: 12 }),
      (view) => view.size([90, 50]),
      (view) => view.position([3, 4]),
      (view) => view.minSize([60, 70]),
    ];
    const orders = fc
      .subarray(steps)
      .chain((some) => fc.tuple(fc.constant(some), fc.shuffledSubarray(some, { minLength: some.length })));
    const property = fc.property(orders, ([first, second]) => {
      const build = (list, name) => list.reduce((view, step) => step(view), Control$(name));
      const unmount = mount([Control$(build(first, "Early")).anchors("fullRect"), Control$("Parent")], app.root);
      const parent = app.find("Parent");
      parent.addChild(build(second, "Late").toNode());
      parent.size = [640, 360];
      expect(rect(app, "Late")).toEqual(rect(app, "Early"));
      unmount();
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });

  test("a size is not held up by a minimum that the control had only while it was built", async () => {
    const Wordy = (name) => Label$(name).text("Far too many words for this").size([116, 12]);
    const app = await render(
      Control$(
        ProgressBar$("Bar").showPercentage(false).position([3, 3]).size([124, 16]),
        Wordy("Overridden").fontSize(6),
        Wordy("Themed").themeTypeVariation("Tiny"),
        Box().size([10, 30]),
      ).theme(Theme({ Tiny: { base: "Label", fontSize: 6 } })),
    );
    expect(["Bar", "Overridden", "Themed", "It"].map((name) => rect(app, name))).toEqual([
      [3, 3, 124, 16],
      [0, 0, 116, 12],
      [0, 0, 116, 12],
      [0, 0, 40, 30],
    ]);
  });

  test("a centred control stays centred as its content grows", async () => {
    const text = state("a");
    const app = await render(Label$("It").text(text).anchors("center"));
    text.value = "a much longer text";
    await app.frames();
    expect(app.find("It").getRect().getCenter()).toEqual(Vector2(320, 180));
  });

  test("single sides, and sources", async () => {
    const [preset, left] = [state<"topLeft" | "bottomRight">("topLeft"), state(12)];
    const app = await render([
      Box().anchors(preset),
      Box("Inset").anchor({ top: 0, right: 1, bottom: 1, left: 0 }).offset({ top: 12, right: -12, bottom: -12, left }),
      Box("Corner").anchors("topRight").offset({ right: -8, top: 4 }),
      Box("Shifted").anchors("bottomRight").position([-5, -5]),
    ]);
    preset.value = "bottomRight";
    expect(engineCalls(() => (left.value = 20))).toBe(1);
    expect(["It", "Inset", "Corner", "Shifted"].map((name) => rect(app, name))).toEqual([
      [600, 340, 40, 20],
      [20, 12, 608, 336],
      [592, 4, 40, 20],
      [595, 335, 40, 20],
    ]);
  });

  test("offsets follow the parent after a branch has left the tree and come back", async () => {
    const shown = state(true);
    const app = await render(If(shown, Box().offsets("bottomRight")).mode("remove"));
    shown.value = false;
    await app.resize([200, 100]);
    shown.value = true;
    expect(rect(app)).toEqual([160, 80, 40, 20]);
  });

  test("mistakes are named", async () => {
    await expect(render(Box().anchors("centre" as never))).rejects.toThrow('Did you mean "center"');
    await expect(render(Box().offset({ rigth: 1 } as never))).rejects.toThrow('Did you mean "right"');
    await expect(render(Box().anchor({ top: NaN }))).rejects.toThrow("anchor top: expected a number");
  });
});

describe("containers", () => {
  test("size and offset keep both their meanings", async () => {
    const app = await render([
      Control$("Pixels").size([30, 40]).size("expandFill", "shrinkCenter"),
      Control$("Flags").size(state("shrinkEnd" as const)),
      Sprite2D$("Sprite").offset([1, 2]),
    ]);
    const flags = (name) => [app.find(name).sizeFlagsHorizontal, app.find(name).sizeFlagsVertical];
    expect([flags("Pixels"), flags("Flags"), rect(app, "Pixels")]).toEqual([
      [3, 4],
      [8, 8],
      [0, 0, 30, 40],
    ]);
    expect(app.find("Sprite").offset).toEqual(Vector2(1, 2));
  });

  test("size flags, spacing and padding place the children", async () => {
    const gap = state(6);
    const row = HBoxContainer$("Row", Box("A"), Box("B").sizeH("expandFill").sizeV("shrinkEnd")).spacing(gap);
    const app = await render([
      MarginContainer$(row).padding([10, 5]).anchors("fullRect"),
      GridContainer$(Box("1"), Box("2"), Box("3"), Box("4")).columns(2).spacing([1, 2]),
    ]);
    gap.value = 20;
    await app.frames();
    expect([rect(app, "Row"), rect(app, "B"), rect(app, "4")]).toEqual([
      [10, 5, 620, 350],
      [60, 330, 560, 20],
      [41, 22, 40, 20],
    ]);
  });

  test("a padded panel follows its style and its theme, and leaves them as they are", async () => {
    const color = state("red");
    const style = StyleBoxFlat$().bgColor(color);
    const app = await render(
      VBoxContainer$(
        PanelContainer$("Own", Box("A")).padding(8).panelStyle(style),
        PanelContainer$("Themed", Box("B")).padding({ left: 3 }),
        PanelContainer$(Box("C")),
      ).theme(Theme({ PanelContainer: { panel: style } })),
    );
    color.value = "blue";
    await app.frames(2);
    expect(["A", "B", "C"].map((name) => rect(app, name).slice(0, 2))).toEqual([
      [8, 8],
      [3, 0],
      [0, 0],
    ]);
    expect(["Own", "Themed"].map((name) => app.find(name).getThemeStylebox("panel").bgColor.b)).toEqual([1, 1]);
  });
});
