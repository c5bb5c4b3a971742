import { Button$, CenterContainer$, GridContainer$, HBoxContainer$, Label$, VBoxContainer$ } from "gdview";
import { component, computed, defineGame, state } from "gdview";
import { type BfxrPreset, type BfxrSound, BfxrSound$, BFXR_PRESETS } from "gdview/bfxr";
import { type SVGEffect, SVGIcon$, type SVGIconView } from "gdview/svg";

const slime = SVGIcon$("res://slime.svg").size(64);
const potion = SVGIcon$("res://potion.svg").size(64);
const star = SVGIcon$("res://star.svg").size(64);

/** An effect of our own: squash and stretch about the foot of the drawing. */
const bounce: SVGEffect = ({ points, size, phase }) => {
  const stretch = 1 + 0.15 * Math.sin(phase(1.5) * 2 * Math.PI);
  for (let at = 0; at < points.length; at += 2) {
    points[at] /= stretch;
    points[at + 1] = size / 2 + (points[at + 1] - size / 2) * stretch;
  }
};

const Tile = (title: string, icon: SVGIconView) =>
  VBoxContainer$(title, icon, Label$().text(title).horizontalAlignment("center")).customMinimumSize([170, 120]);

const Effects = component(() => {
  const time = state(0);
  const progress = computed(() => Math.max(0, 0.4 - 0.6 * Math.cos(time.value * 1.5)));

  return GridContainer$(
    Tile("pulse", star.pulse({ amplitude: 6 })),
    Tile("colorCycle", star.colorCycle(["gold", "tomato", "orchid"])),
    Tile("strokeCycle", star.stroke("white", { width: 4 }).strokeCycle(["white", "deepSkyBlue"])),
    Tile("dualColorCycle", star.dualColorCycle({ fill: ["royalBlue", "crimson"], stroke: ["cyan", "gold"] })),
    Tile("wobble", slime.wobble({ amount: 2 })),
    Tile("inflate", slime.inflate({ amount: 5 })),
    Tile("skew", potion.skew({ amount: 0.25 })),
    Tile("noise", potion.noise({ amount: 1.5 })),
    Tile("ripple", slime.ripple({ amplitude: 1.5 })),
    Tile("twist", star.twist({ amount: 0.7 })),
    Tile("wave", potion.wave({ amplitude: 3 })),
    Tile("explode", potion.explode({ progress, scale: 0.4 })),
    Tile("scatter", slime.scatter({ progress, scale: 0.5 })),
    Tile("melt", slime.melt({ progress })),
    Tile("your own", slime.svgEffects(bounce)),
  )
    .columns(5)
    .onProcess((_, delta) => (time.value += delta));
});

const SoundButton = component(({ preset }: { preset: BfxrPreset }) => {
  const sound = state<BfxrSound>();

  return Button$(preset, BfxrSound$(preset).variation(0.05).ref(sound))
    .text(preset)
    .customMinimumSize([100, 40])
    .onSignal("pressed", () => sound.value?.playSound());
});

const Gallery = component(() =>
  CenterContainer$(
    VBoxContainer$(
      Effects(),
      HBoxContainer$(
        SVGIcon$("res://speaker.svg").currentColor("white"),
        BFXR_PRESETS.map((preset) => SoundButton({ preset })),
      ).alignment("center"),
    ),
  ).anchorsAndOffsets("fullRect"),
);

export default defineGame({ title: "Effects", size: [960, 540], root: Gallery });
