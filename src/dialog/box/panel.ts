import {
  type Child,
  Control$,
  If,
  Label$,
  PanelContainer$,
  TextureRect$,
  type PanelContainerView,
  type View,
} from "../../dsl/index.js";
import type { PanelContainer } from "../../godot/index.js";
import type { ReadonlySignal } from "../../reactive/index.js";
import type { DialogLine } from "../runner/shown.js";

const ARROW = /* @__PURE__ */ new Float32Array([0, 0, 12, 0, 6, 8]);

export function defaultPanel(content: Child): PanelContainerView<PanelContainer> {
  return PanelContainer$("Panel", content).themeTypeVariation("DialogPanel");
}

export function defaultPortrait(line: ReadonlySignal<DialogLine>, size: number): View {
  return If(
    () => line.value.portrait,
    (path) =>
      TextureRect$("Portrait")
        .res("texture", path)
        .customMinimumSize([size, size])
        .expandMode("ignoreSize")
        .stretchMode("keepAspectCentered")
        .sizeFlagsVertical("shrinkBegin")
        .mouseFilter("ignore"),
  );
}

export function defaultSpeaker(line: ReadonlySignal<DialogLine>): View {
  return Label$("Speaker")
    .themeTypeVariation("DialogSpeaker")
    .text(() => line.value.speaker)
    .visible(() => line.value.speaker !== "")
    .watch(
      () => line.value.color,
      (label, color) =>
        color ? label.addThemeColorOverride("font_color", color) : label.removeThemeColorOverride("font_color"),
    );
}

/** A small arrow, drawn because the default font has none. */
export function defaultIndicator(): View {
  return Control$()
    .customMinimumSize([12, 8])
    .mouseFilter("ignore")
    .onSignal("draw", (arrow) => arrow.drawColoredPolygon(ARROW, arrow.getThemeColor("font_color", "DialogSpeaker")));
}
