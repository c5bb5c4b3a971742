import { HBoxContainer$, VBoxContainer$, read, t, type Bindable } from "gdview";
import { kindOf, type Thing } from "../rules/things.js";
import { Note, Picture, Text } from "./widgets.js";

export const Icon = (thing: Bindable<Thing>, size: number) => Picture(() => `icons/${read(thing).kind}`, size);

/** Grandmother numbered everything that she put in her bag. */
export function nameOf(thing: Thing) {
  const name = kindOf(thing).name();
  return thing.id > 0 ? t("{name} no. {number}", { name, number: thing.id }) : name;
}

function useOf(thing: Thing) {
  const { slot, power } = kindOf(thing);
  if (slot) return slot === "weapon" ? t("Attack +{power}", { power }) : t("Defence +{power}", { power });
  return thing.kind === "potion" ? t("Heals in a fight") : t("A keepsake");
}

export const ThingCard = (thing: Bindable<Thing>) =>
  HBoxContainer$(
    Icon(thing, 40),
    VBoxContainer$(
      Text().text(() => nameOf(read(thing))),
      Note()
        .text(() => useOf(read(thing)))
        .autowrapMode("off"),
    ).spacing(0),
  ).spacing(10);
