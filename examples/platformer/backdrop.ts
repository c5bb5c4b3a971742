import {
  CPUParticles2D$,
  ColorRect$,
  Color,
  Gradient$,
  GradientTexture2D$,
  Node2D$,
  Parallax2D$,
  Sprite2D$,
  component,
  computed,
} from "gdview";
import type { LDLevel } from "gdview/ldtk";
import { INK, SCREEN } from "./look.js";

const Band = (picture: string, top: number, pace: number, tint: () => Color) =>
  Parallax2D$(
    Sprite2D$().res("texture", `res://backdrop/${picture}.png`).centered(false).position([0, top]).modulate(tint),
  )
    .scrollScale([pace, pace])
    .repeatSize([SCREEN.x, 0])
    .repeatTimes(2);

const skyFade = GradientTexture2D$()
  .gradient(Gradient$().offsets([0, 0.7]).colors(["white", "#ffffff00"]))
  .fillTo([0, 1]);

/** The sky and the far hills, in the colours that the level's fields give. */
export const Backdrop = component((level: () => LDLevel) => {
  const zenith = computed(() => level().field("zenith")?.asColor() ?? Color.black);
  const horizon = computed(() => level().field("horizon")?.asColor() ?? Color.white);
  const haze =
    (depth: number, shade = 0) =>
    () =>
      horizon.value.lerp(zenith.value, depth).lerp(INK, shade);

  return Node2D$(
    "Backdrop",
    Parallax2D$(
      ColorRect$().color(horizon).size(SCREEN).mouseFilter("ignore"),
      Sprite2D$().texture(skyFade).centered(false).scale(SCREEN.div(64)).textureFilter("linear").modulate(zenith),
      Sprite2D$().texture("res://backdrop/stars.png").centered(false),
    ).scrollScale([0, 0]),
    Band("clouds", 26, 0.05, () => horizon.value.withAlpha(0.3)).autoscroll([-3, 0]),
    Band("mountains", 58, 0.1, haze(0.5)),
    Band("far-pines", 98, 0.25, haze(0.72)),
    Band("near-pines", 98, 0.45, haze(0.9, 0.08)),
    Parallax2D$(
      CPUParticles2D$("Fireflies")
        .amount(14)
        .lifetime(5)
        .preprocess(5)
        .localCoords(true)
        .emissionShape("rectangle")
        .emissionRectExtents([SCREEN.x / 2, 50])
        .position([SCREEN.x / 2, 150])
        .gravity([0, -1])
        .spread(180)
        .initialVelocityMax(6)
        .colorRamp(Gradient$().offsets([0, 0.5, 1]).colors(["#ffcd5e00", "#fff3d6", "#ffcd5e00"])),
    )
      .scrollScale([0.8, 0.8])
      .repeatSize([SCREEN.x, 0])
      .repeatTimes(2),
  );
});
