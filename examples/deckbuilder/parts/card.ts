import { Control$, Panel$, Vector2, component, read, state, type Bindable, type Child } from "gdview";
import { SVGSprite$ } from "gdview/svg";
import { GOLD, INK, box, isOnPhone, legible } from "../look.js";
import { CARDS, type Card, type CardName } from "../rules/cards.js";
import type { GameEvent } from "../rules/events.js";
import type { Fighter } from "../rules/state.js";
import { allows, store } from "../store.js";
import { describeCard, glossary } from "../words.js";
import { Figure, Hotspot, Icon, Text, considered } from "./widgets.js";

export const CARD = Vector2(132, 184);

const SUITS = {
  attack: { frame: "#a83a48", sky: "#57203a" },
  defence: { frame: "#3f74b5", sky: "#213560" },
  trick: { frame: "#3d8f72", sky: "#1c4447" },
  unique: { frame: "#d1952f", sky: "#7a3d2a" },
};

/** The picture gives way to larger letters. */
const artHeight = () => (isOnPhone() ? 60 : 76);
const textTop = () => artHeight() + 36;
const textHeight = () => CARD.y - 8 - textTop();

const Patch = (color: string, top: Bindable<number>, height: () => number) =>
  Panel$()
    .panelStyle(box(color, 6))
    .position(() => [8, read(top)])
    .size(() => [CARD.x - 16, height()])
    .mouseFilter("ignore");

interface FaceProps {
  name: CardName;
  glows?: Bindable<boolean>;
  /** Whom it is aimed at: its figures allow for their statuses. */
  victim?: Bindable<Fighter | undefined>;
}

export const CardFace = component(({ name, glows = false, victim }: FaceProps) => {
  const { title, suit, cost } = CARDS[name];
  const hero = store.state((run) => run.hero);
  const frame = box(SUITS[suit].frame, 12)
    .borderWidth(2)
    .borderColor(() => (read(glows) ? GOLD : INK))
    .shadowColor(() => (read(glows) ? "#ffc85750" : "#00000060"))
    .shadowSize(8);

  return Panel$(
    Figure(title)
      .position([12, 4])
      .size([CARD.x - 16, 26]),
    Patch(SUITS[suit].sky, 32, artHeight),
    SVGSprite$(`res://cards/${name}.svg`)
      .size(() => artHeight() - 8)
      .position(() => [CARD.x / 2, 32 + artHeight() / 2]),
    Patch("#f6e7c6", textTop, textHeight),
    Text(() => describeCard(name, hero.value, read(victim)))
      .autowrapMode("word")
      .fontSize(legible(14))
      .themeConstant("lineSpacing", () => (isOnPhone() ? -6 : 0))
      .fontColor(INK)
      .position(() => [8, textTop()])
      .size(() => [CARD.x - 16, textHeight()]),
    Icon("energy", 34).position([-8, -8]),
    Text(`${cost}`).fontSize(20).fontColor(INK).position([-8, -8]).size([34, 34]),
  )
    .panelStyle(frame)
    .size(CARD)
    .pivotOffset(CARD.div(2))
    .mouseFilter("ignore");
});

/** A card on a table. A click commits `event`; without one it is only there to be read. */
export const TableCard = component(({ card, event, tag }: { card: Card; event?: GameEvent; tag?: Child }) => {
  const isHovered = state(false);
  const isOpen = () => !event || allows(event);

  const button = Hotspot(
    CardFace({ name: card.name, glows: () => isHovered.value && isOpen() })
      .modulate(() => (isOpen() ? "white" : "#8d86a3"))
      .tweenToggle(isHovered, "scale", { whenTrue: [1.08, 1.08], whenFalse: [1, 1], duration: 0.1 }),
    Control$(tag)
      .position([CARD.x / 2, CARD.y + 22])
      .mouseFilter("ignore"),
  )
    .name(`Card${card.id}`)
    .minSize(CARD)
    .tooltipText(glossary(CARDS[card.name].effects).join("\n"))
    .onSignal("pressed", () => event && store.commit(event));

  return considered(button, (isConsidered) => (isHovered.value = isConsidered));
});
