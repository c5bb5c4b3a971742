// Compiled by compiles.test.ts. Each @ts-expect-error fails that test if its line compiles.
import { Button$, ForEach, GraphNode$, Label$, List, Node2D$, dragKind, state, type ReadonlySignal } from "gdview";

interface Item {
  readonly name: string;
}
const ItemDrag = dragKind<Item>("item");
const items = state<Item[]>([]);
const frozen = state<readonly Item[]>([]);
const slot = state<Item>();
const Row = (item: ReadonlySignal<Item>) => Label$().text(() => item.value.name);

List(items, Row, { key: (item) => item.name, rowHeight: (item) => item.name.length, scrollTo: state(0) })
  .minSize([0, 100])
  .reorderable(items);
List(frozen, Row, { rowHeight: state(24), scrollTo: state<number>(), columns: () => 2 }).reorderable(frozen);
ForEach(items, Row).reorderable((row, from, to) => row.name + (from - to));
// @ts-expect-error: only a whole list is reorderable
Label$().reorderable(items);

Button$()
  .draggable(ItemDrag, slot, { preview: (item) => Label$().text(item.name), onEnd: (button) => button.text })
  .dropTarget(ItemDrag, { accepts: (item) => item.name !== "", onDrop: (button, item) => (button.text = item.name) });
GraphNode$().draggable(false).draggable(ItemDrag, { name: "node" });
// @ts-expect-error: the payload is of another type
Button$().draggable(ItemDrag, 3);
// @ts-expect-error: an item has no price
Button$().dropTarget(ItemDrag, { onDrop: (_, item) => item.price });

Button$().onPan((button, { delta }) => (button.position = button.position.add(delta)));
// @ts-expect-error: only controls hear gestures
Node2D$().onTap(() => {});
