import { HBoxContainer$, Panel$, PanelContainer$, VBoxContainer$, type Child, type ReadonlySignal } from "gdview";
import { GOLD, box, legible } from "../look.js";
import { Icon, Note, Text } from "../parts/widgets.js";
import { isKnown, lightIn, type Light, type RoomKind } from "../rules/map.js";
import { store } from "../store.js";
import { LIGHT_COLORS } from "./room.js";

const KINDS: Record<RoomKind, [title: string, text: string]> = {
  gate: ["The gate", "The only way is up."],
  fight: ["Monsters", "Beat them for gold and a card."],
  mystery: ["A mystery", "A strange find, or an ambush."],
  shop: ["A shop", "Buy cards and torches, or sell cards."],
  rest: ["A hearth", "Sleep, or bind a torch."],
  boss: ["The Snuffer", "He put out the sun. Put him out."],
};

const LIGHTS: Record<Light, string> = {
  dim: "Dim: stronger foes, richer loot",
  lit: "One torch: a fair fight",
  bright: "Two torches: dazzled foes",
};

function describeRoom(id: number | undefined): [title: string, text: string] {
  const run = store.value;
  if (id === undefined) return ["Climb the tower", "Choose a room with a white rim on the next floor."];
  const room = run.rooms[id];
  if (!isKnown(run, room)) return ["Darkness", "A torch would show what waits here."];
  const [title, text] = KINDS[room.kind];
  return [title, `${text}\n${LIGHTS[lightIn(run, room)]}.`];
}

export const Paragraph = (text: string | (() => string)) => Note(text).autowrapMode("word");

export const SidePanel = (title: string | (() => string), ...content: Child[]) =>
  PanelContainer$(VBoxContainer$(Text(title).fontSize(22).fontColor(GOLD), content)).minSize([284, 0]);

export const RoomGuide = (hovered: ReadonlySignal<number | undefined>) =>
  SidePanel(() => describeRoom(hovered.value)[0], Paragraph(() => describeRoom(hovered.value)[1]).minSize([0, 66]));

const Swatch = (light: Light) =>
  HBoxContainer$(
    Panel$().panelStyle(box(LIGHT_COLORS[light], 5).borderColor("#493a62").borderWidth(1)).minSize([20, 20]),
    Note(LIGHTS[light]).fontSize(legible(14)),
  );

export const Legend = () => [
  Swatch("dim"),
  Swatch("lit"),
  Swatch("bright"),
  HBoxContainer$(Icon("twinkle", 20), Note("A secret: needs two torches").fontSize(legible(14))),
];
