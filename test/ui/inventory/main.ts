import { Button$, Control$, Label$, List, PanelContainer$, defineGame, dragKind, state } from "gdview";

const ItemDrag = dragKind<string>("item");
const NAMES = ["Sword", "Shield", "Potion", "Helmet", "Rope"];
const items = state(Array.from({ length: 10_000 }, (_, at) => `${NAMES[at % NAMES.length]} ${at + 1}`));
const [held, isOver, pressed] = [state("Drop here"), state(false), state("")];
Object.assign(globalThis, { seen: { items, held, isOver, pressed, dragged: ItemDrag.dragged } });

const root = () =>
  Control$(
    List(
      items,
      (item) =>
        Button$()
          .text(item)
          .draggable(ItemDrag, item)
          .onSignal("pressed", () => (pressed.value = item.value)),
      { rowHeight: 36, spacing: 4 },
    )
      .reorderable(items)
      .position([10, 0])
      .size([200, 200]),
    PanelContainer$(Label$().text(held).horizontalAlignment("center"))
      .position([250, 40])
      .size([130, 120])
      .modulate(() => (isOver.value ? "gold" : "white"))
      .dropTarget(ItemDrag, { isOver, onDrop: (_, item) => (held.value = item) }),
  );

export default defineGame({ root, size: [400, 200], background: "#35507a" });
