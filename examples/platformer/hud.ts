import { Control$, ForEach, HBoxContainer$, Label$, TextureRect$, component, tween } from "gdview";
import { AseFile } from "gdview/aseprite";
import { fullHearts, level, progress } from "./progress.js";
import { countEmbers, project } from "./world.js";

const heart = AseFile.load("res://heart.aseprite");
const ember = AseFile.load("res://ember.aseprite");

export const Hud = component(() => {
  const hearts = progress.state((now) => now.hearts);
  const slots = progress.state((now) => Array.from({ length: fullHearts(now) }, (_, slot) => slot));
  const embers = progress.state((now) => now.embers);
  const total = countEmbers();

  return Control$(
    "Hud",
    HBoxContainer$(
      "Hearts",
      ForEach(slots, (slot) => TextureRect$().texture(() => heart.frameTexture(slot.value < hearts.value ? 0 : 1))),
    )
      .spacing(0)
      .position([5, 5]),
    HBoxContainer$(
      TextureRect$().texture(ember.frameTexture()).stretchMode("keep"),
      Label$("Embers").text(() => `${embers.value}/${total}`),
    )
      .spacing(2)
      .anchorsAndOffsets("topRight", { margin: 5 }),
    Label$("LevelTitle")
      .text(() => project.level(level.value).field("title")?.asString() ?? level.value)
      .themeTypeVariation("Heading")
      .anchorsAndOffsets("centerTop", { margin: 26 })
      .watch(level, (label) => tween(label, { alpha: 0 }, 0.6, { delay: 2 }).from({ alpha: 1 })),
  )
    .anchors("fullRect")
    .mouseFilter("ignore");
});
