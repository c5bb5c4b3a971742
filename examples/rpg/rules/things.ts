import { t } from "gdview";

export type Slot = "weapon" | "shield" | "hat";

export interface Kind {
  readonly name: () => string;
  /** Where it is worn, if anywhere. A weapon's power is attack, and any other's is defence. */
  readonly slot?: Slot;
  readonly power?: number;
}

export const KINDS = {
  sword: { name: () => t("Sword"), slot: "weapon", power: 4 },
  shield: { name: () => t("Shield"), slot: "shield", power: 2 },
  helm: { name: () => t("Helmet"), slot: "hat", power: 2 },
  spoon: { name: () => t("Spoon"), slot: "weapon", power: 1 },
  lid: { name: () => t("Pot lid"), slot: "shield", power: 1 },
  sock: { name: () => t("Sock"), slot: "hat", power: 1 },
  potion: { name: () => t("Potion") },
  acorn: { name: () => t("Acorn") },
  button: { name: () => t("Button", {}, { context: "sewing" }) },
  shell: { name: () => t("Shell") },
  key: { name: () => t("Old key") },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;

export interface Thing {
  readonly id: number;
  readonly kind: KindName;
}

export const kindOf = (thing: Thing): Kind => KINDS[thing.kind];

export const SLOTS: readonly { id: Slot; name: () => string; hint: KindName }[] = [
  { id: "hat", name: () => t("Head"), hint: "helm" },
  { id: "weapon", name: () => t("Right paw"), hint: "sword" },
  { id: "shield", name: () => t("Left paw"), hint: "shield" },
];

const CLUTTER: readonly KindName[] = ["spoon", "acorn", "button", "lid", "shell", "sock", "key"];

/** What grandmother's bag holds at the start. It is the same in every game, so no save has to list it. */
export const HEIRLOOMS: readonly Thing[] = Array.from({ length: 10_000 }, (_, at) => ({
  id: at + 1,
  kind: CLUTTER[(at + Math.floor((at * at) / 23)) % CLUTTER.length],
}));

export interface Ware extends Thing {
  readonly price: number;
}

export const WARES: readonly Ware[] = [
  { id: -1, kind: "sword", price: 20 },
  { id: -2, kind: "shield", price: 15 },
  { id: -3, kind: "helm", price: 12 },
  { id: -4, kind: "potion", price: 5 },
  { id: -5, kind: "potion", price: 5 },
];

export const priceOf = (wares: readonly Ware[]) => wares.reduce((sum, { price }) => sum + price, 0);
