import {
  HBoxContainer$,
  If,
  List,
  VBoxContainer$,
  component,
  dragKind,
  playSound,
  state,
  t,
  type ReadonlySignal,
} from "gdview";
import { Icon, ThingCard, nameOf } from "../parts/thing.js";
import { Choice, Note, Page, Picture, Text, Tile } from "../parts/widgets.js";
import { attack, carried, defence, store } from "../rules/progress.js";
import { SLOTS, kindOf, type Thing } from "../rules/things.js";

const ThingDrag = dragKind<Thing>("thing");
const SIDE = 64;

function wear(thing: Thing) {
  store.commit({ type: "wear", thing });
  playSound("res://sound/equip.ogg", { bus: "Effects" });
}

const Carried = component((thing: ReadonlySignal<Thing>) => {
  const isOpen = state(false);
  const Details = () => [
    ThingCard(thing),
    kindOf(thing.value).slot &&
      Choice()
        .text("Put on")
        .onSignal("pressed", () => wear(thing.value))
        .themeTypeVariation("Primary"),
    Choice()
      .text("Throw away")
      .onSignal("pressed", () => store.commit({ type: "lose", thing: thing.value })),
  ];

  return Tile(Icon(thing, 44))
    .themeTypeVariation("Cell")
    .accessibilityName(() => nameOf(thing.value))
    .draggable(ThingDrag, thing, { preview: (held) => Icon(held, 52) })
    .onSignal("pressed", () => (isOpen.value = true))
    .popover(isOpen, Details, { label: () => nameOf(thing.value) });
});

const Worn = component(({ id, name, hint }: (typeof SLOTS)[number]) => {
  const worn = store.state(({ worn }) => worn[id]);
  const fits = (thing: Thing | undefined) => thing !== undefined && kindOf(thing).slot === id;

  return Tile(If(worn, (thing) => Icon(thing, 48)).Else(Picture(`icons/${hint}`, 40).modulate("#00000055")))
    .minSize([SIDE, SIDE])
    .themeTypeVariation(() => (fits(ThingDrag.dragged.value) ? "Primary" : ""))
    .accessibilityName(() => (worn.value ? `${name()}: ${nameOf(worn.value)}` : name()))
    .dropTarget(ThingDrag, { accepts: fits, onDrop: (_, thing) => wear(thing) })
    .onSignal("pressed", () => store.commit({ type: "takeOff", slot: id }));
});

const Power = (icon: string, name: () => string, power: ReadonlySignal<number>) =>
  HBoxContainer$(
    Picture(`icons/${icon}`, 24),
    Text()
      .text(() => String(power.value))
      .accessibilityName(() => `${name()} ${power.value}`),
  ).alignment("center");

export const BagScreen = () =>
  Page(
    () => t("Bag"),
    Text().text(() => t("{count} thing", { count: carried.value.length }, { plural: "{count} things" })),
    HBoxContainer$(
      VBoxContainer$(
        SLOTS.map((slot) => Worn(slot)),
        Power("sword", () => t("Attack"), attack),
        Power("shield", () => t("Defence"), defence),
      ).spacing(8),
      List(carried, Carried, { rowHeight: SIDE, columnWidth: SIDE - 4, spacing: 6 }).autofocus(),
    )
      .spacing(18)
      .sizeV("expandFill"),
    Note().text("Drag a thing to a slot to put it on.").horizontalAlignment("center"),
  );
