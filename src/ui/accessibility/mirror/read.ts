// Walks the tree, and pauses at each node so that the work can be spread over frames.
import * as G from "../../../godot/index.js";
import { rectOnScreen } from "../../motion/rect.js";
import { roleOf } from "../role.js";
import { readControl, readPopup } from "./controls.js";
import { everyItem, wordsOf, type Item } from "./item.js";

type Walk = Generator<void, Item[]>;

const MODAL: readonly unknown[] = ["dialog", "alertdialog", "menu"];
const LIVE = [undefined, "polite", "assertive"];

const keyOf = (node: G.Node): string => `gdview-${node.getInstanceId()}`;

function nameOf(control: G.Control): string {
  const labels = control.accessibilityLabeledByNodes.map((path) => control.getNodeOrNull(path));
  const borrowed = labels.flatMap((label) => (label instanceof G.Label ? [label.atr(label.text)] : []));
  return control.accessibilityName || borrowed.join(" ");
}

function click(control: G.Control): void {
  const position = rectOnScreen(control).getCenter();
  for (const pressed of [true, false]) {
    const event = Object.assign(new G.InputEventMouseButton(), { buttonIndex: "left", position, pressed });
    control.getViewport()?.pushInput(event, true);
  }
}

/** A slider or a field is usually named by the label just before it. */
function nameFields(items: Item[]): Item[] {
  items.forEach((item, at) => {
    const isField = item.value !== undefined || ["combobox", "progressbar"].includes(String(item.attributes.role));
    const before = items[at - 1];
    if (isField && before?.control instanceof G.Label) item.attributes["aria-label"] ??= before.text;
  });
  return items;
}

function itemsFor(control: G.Control, inner: Item[]): Item[] {
  const key = keyOf(control);
  const [reading, name, live] = [readControl(control, key), nameOf(control), LIVE[control.accessibilityLive]];
  const isStop = control.focusMode === G.Control.FocusMode.all;
  const plainRole = control instanceof G.TextureRect ? "img" : "group";
  const role = roleOf(control) ?? reading?.attributes?.role ?? (!reading && (name || isStop) ? plainRole : undefined);
  const isSilent = reading?.text === "" && reading.tag === undefined;
  if ((!reading || isSilent) && !role && !live) return inner;

  const item: Item = { key, tag: "div", children: [], ...reading, attributes: { ...reading?.attributes, role } };
  const isButton = item.tag === "button" || role === "button";
  // What is drawn inside a button is part of its name.
  const words = isButton || (isStop && !reading) ? [item.text, wordsOf(inner)].filter(Boolean).join(" ") : "";
  if (!isButton) item.children = [...item.children, ...inner];
  const tip = control.atr(control.tooltipText);
  const label = name || words || (item.text || role === "combobox" ? "" : tip);
  if (control instanceof G.Label && name) item.text = name;
  else item.attributes["aria-label"] = label || undefined;
  item.attributes["aria-description"] = control.accessibilityDescription || (label === tip ? "" : tip) || undefined;
  item.attributes["aria-live"] = live;
  if (role === "heading") item.attributes["aria-level"] = 1;
  if (role === "button") item.press ??= () => click(control);
  if (role === "menu")
    for (const entry of everyItem(inner)) if (entry.tag === "button") entry.attributes.role ??= "menuitem";
  if (MODAL.includes(role)) {
    item.height = control.getCanvasLayerNode()?.layer ?? 0;
    item.attributes["aria-modal"] = role !== "menu" || undefined;
  }
  item.isFocused ||= control.hasFocus();
  return [Object.assign(item, { control, rect: rectOnScreen(control) })];
}

class Reader {
  /** The contents of the canvas layers, which are no part of the control that they hang under. */
  readonly layers: Item[] = [];

  *children(parent: G.Node): Walk {
    const own = parent instanceof G.TabContainer ? parent.getTabBar() : undefined;
    const popup = parent instanceof G.OptionButton || parent instanceof G.MenuButton ? parent.getPopup() : undefined;
    const items: Item[] = [];
    for (const child of [own, popup, ...parent.getChildren()]) if (child) items.push(...(yield* this.#node(child)));
    return nameFields(items);
  }

  *#node(node: G.Node): Walk {
    yield;
    if (!G.isAlive(node) || !node.isInsideTree() || ("visible" in node && !node.visible)) return [];
    if (node instanceof G.PopupMenu) this.layers.push(readPopup(node, keyOf(node)));
    else if (node instanceof G.CanvasLayer) this.layers.push(...(yield* this.children(node)));
    else if (!(node instanceof G.Control)) return yield* this.children(node);
    // A screen that is sliding away takes no input, and so is not offered.
    else if (roleOf(node) !== "none" && node.processMode !== G.Node.ProcessMode.disabled) {
      const inner = yield* this.children(node);
      return G.isAlive(node) && node.isInsideTree() ? itemsFor(node, inner) : [];
    }
    return [];
  }
}

export interface Page {
  /** What can be used now: the topmost dialog or menu, or else everything. */
  readonly content: Item[];
  /** Toasts and tooltips. */
  readonly news: Item[];
}

export function* readPage(root: G.Node): Generator<void, Page> {
  const reader = new Reader();
  const below = yield* reader.children(root);
  const isNews = ({ attributes }: Item): boolean => attributes.role === "status" || attributes.role === "tooltip";
  const all = [...below, ...reader.layers.filter((item) => !isNews(item))];
  const top = [...everyItem(all)]
    .filter(({ height }) => height !== undefined)
    .sort((a, b) => (a.height ?? 0) - (b.height ?? 0))
    .pop();
  return { content: top ? [top] : all, news: reader.layers.filter(isNews) };
}
