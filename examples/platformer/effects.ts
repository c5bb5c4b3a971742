import {
  CPUParticles2D$,
  ForEach,
  Node$,
  ParticleConfig,
  component,
  createEventBus,
  state,
  type Vector2,
} from "gdview";
import { BfxrSound$ } from "gdview/bfxr";

const SOUNDS = ["jump", "land", "ember", "heal", "stomp", "hurt", "light", "blip"] as const;

const puff = ParticleConfig({
  amount: 10,
  lifetime: 0.45,
  explosiveness: 1,
  direction: [0, -1],
  spread: 180,
  gravity: [0, 120],
  initialVelocityMin: 25,
  initialVelocityMax: 65,
  scaleAmountMax: 2,
});

const BURSTS = {
  dust: ParticleConfig({ ...puff, amount: 7, lifetime: 0.25, spread: 85, initialVelocityMax: 40, color: "#fff3d6b0" }),
  sparks: ParticleConfig({ ...puff, color: "#ffcd5e" }),
  goo: ParticleConfig({
    ...puff,
    amount: 16,
    spread: 70,
    gravity: [0, 400],
    initialVelocityMax: 130,
    color: "#a56bd6",
  }),
  flare: ParticleConfig({ ...puff, amount: 48, lifetime: 1, initialVelocityMax: 120, color: "#ffcd5e" }),
};

const soundCues = createEventBus<(typeof SOUNDS)[number]>();
const burstCues = createEventBus<{ kind: keyof typeof BURSTS; at: Vector2 }>();

export const playSound = (name: (typeof SOUNDS)[number]) => soundCues.publish(name);
export const burst = (kind: keyof typeof BURSTS, at: Vector2) => burstCues.publish({ kind, at });

export const Sounds = () =>
  Node$(
    "Sounds",
    SOUNDS.map((name) =>
      BfxrSound$(`res://sounds/${name}.bfxr`)
        .name(name)
        .onEvent(soundCues, (sound, cue) => cue === name && sound.playSound()),
    ),
  ).processMode("always");

/** Bursts live here, so that they outlast the ember or enemy that they came from. */
export const Bursts = component(() => {
  const live = state<{ kind: keyof typeof BURSTS; at: Vector2 }[]>([]);
  burstCues.subscribe((cue) => (live.value = [...live.value, cue]));

  return ForEach(live, ({ value: cue }) =>
    CPUParticles2D$("Burst")
      .particles(BURSTS[cue.kind])
      .position(cue.at)
      .oneShot(true)
      .onSignal("finished", () => (live.value = live.value.filter((other) => other !== cue))),
  );
});
