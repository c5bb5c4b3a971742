import { Control$, ForEach, component, state, tween } from "gdview";
import { BLUE, CREAM, GOLD, GREEN } from "../look.js";
import { Figure } from "../parts/widgets.js";
import type { Cue } from "../rules/state.js";
import { STATUSES } from "../rules/statuses.js";
import { cues } from "../store.js";

interface Floater {
  text: string;
  color: string;
  /** Those that come together rise one after another. */
  delay: number;
}

function captionOf(cue: Cue): [text: string, color: string] | undefined {
  switch (cue.type) {
    case "damage":
      return [`−${cue.amount}`, CREAM];
    case "poisoned":
      return [`−${cue.amount}`, GREEN];
    case "heal":
      return [`+${cue.amount}`, GREEN];
    case "parry":
      return ["Blocked", BLUE];
    case "strength":
    case "regrowth":
    case "poison":
    case "weak":
    case "exposed":
      return [STATUSES[cue.type].name, STATUSES[cue.type].isBuff ? GOLD : "#d3b5ff"];
  }
}

/** Figures and words that rise from a fighter. */
export const Floaters = component(({ who }: { who: number }) => {
  const live = state<Floater[]>([]);
  cues.subscribe((cue) => {
    const caption = "who" in cue && cue.who === who && captionOf(cue);
    if (caption) live.value = [...live.value, { text: caption[0], color: caption[1], delay: live.value.length * 0.2 }];
  });

  return Control$(
    "Floaters",
    ForEach(live, ({ value: floater }) =>
      Figure(floater.text)
        .fontSize(30)
        .fontColor(floater.color)
        .position([-100, 0])
        .size([200, 40])
        .modulate("transparent")
        .onReady((label) =>
          tween(label, (seq) =>
            seq
              .wait(floater.delay)
              .to({ alpha: 1, positionY: -30 }, 0.12)
              .to({ positionY: -80 }, 0.45)
              .to({ alpha: 0, positionY: -100 }, 0.2),
          ).onFinished(() => (live.value = live.value.filter((other) => other !== floater))),
        ),
    ),
  ).zIndex(4);
});
