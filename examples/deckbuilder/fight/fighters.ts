import { Control$, Node2D$, animated, component, tween, type Child, type ReadonlySignal } from "gdview";
import type { Node2D } from "gdview/godot";
import { Glow, Portrait, Shadow } from "../parts/scenery.js";
import { Hotspot } from "../parts/widgets.js";
import { SPECIES, type Species } from "../rules/enemies.js";
import { isStanding, type Enemy, type Fighter } from "../rules/state.js";
import { cues, store } from "../store.js";
import type { Aim } from "./aim.js";
import { Floaters } from "./floaters.js";
import { HealthBar, Intent, Statuses } from "./gauges.js";

const HEIGHTS: Record<Species, number> = { rat: 92, moth: 150, toadstool: 150, armour: 195, snuffer: 260 };

const breathe = (body: Node2D, seconds: number) =>
  tween(body, (seq) => seq.to({ scale: [0.98, 1.03] }, seconds).to({ scale: [1, 1] }, seconds))
    .trans("sine")
    .loop();

const jolt = (body: Node2D, x: number) =>
  tween(body, (seq) => seq.to({ positionX: x }, 0.08).to({ positionX: 0 }, 0.25))
    .trans("quad")
    .ease("out");

interface BodyProps {
  fighter: ReadonlySignal<Fighter>;
  picture: string;
  height: number;
  /** 1 faces right, and -1 left. */
  facing: number;
  overhead?: Child;
}

const Body = component(({ fighter, picture, height, facing, overhead }: BodyProps) => {
  const { id } = fighter.value;
  const isUp = () => isStanding(fighter.value);

  return Control$(
    Shadow(30 + height / 4),
    Node2D$(Portrait(picture, height).melt({ progress: animated(() => (isUp() ? 0 : 1), { duration: 0.7 }) }))
      .onReady((body) => breathe(body, 1 + (id % 4) / 8))
      .onEvent(cues, { match: "attack" }, (body, { who }) => who === id && jolt(body, facing * 60))
      .onEvent(cues, { match: "damage" }, (body, { who }) => {
        if (who !== id) return;
        jolt(body, facing * -18);
        tween(body, { modulate: "white" }, 0.35).from({ modulate: "#ff4455" });
      }),
    Control$(
      HealthBar({ fighter }).position([-62, 10]),
      Statuses(fighter).position([-90, 32]).size([180, 26]),
      Control$(overhead).position([0, -height - 22]),
    ).visible(isUp),
    Floaters({ who: id }).position([0, -height * 0.6]),
  ).tweenToggle(isUp, "alpha", { whenTrue: 1, whenFalse: 0, duration: 0.3, delay: 0.5 });
});

export const Hero = () =>
  Control$(
    "Hero",
    Glow(260).position([0, -160]),
    Body({ fighter: store.state((run) => run.hero), picture: "hero", height: 190, facing: 1 }),
  );

export const Foe = component(({ enemy, aim }: { enemy: ReadonlySignal<Enemy>; aim: Aim }) => {
  const { id, species } = enemy.value;
  const height = HEIGHTS[species];

  return Control$(
    `Enemy${id}`,
    Glow(height)
      .position([0, -height / 2])
      .visible(() => aim.isAiming.value && aim.target.value?.id === id),
    Hotspot()
      .position([-85, -height])
      .size([170, height + 30])
      .visible(() => isStanding(enemy.value))
      .focusMode("none")
      .tooltipText(SPECIES[species].title)
      .onSignal("mouseEntered", () => (aim.pointedAt.value = id))
      .onSignal("mouseExited", () => (aim.pointedAt.value = undefined))
      .onSignal("pressed", aim.release),
    Body({ fighter: enemy, picture: species, height, facing: -1, overhead: Intent(enemy).anchors("center") }),
  );
});
