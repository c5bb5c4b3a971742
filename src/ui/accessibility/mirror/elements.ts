// Keeps the page's elements equal to the items, and touches only what differs: a screen reader announces each change.
import type { Item } from "./item.js";

export type Box = readonly [left: number, top: number, width: number, height: number];

export class Elements {
  readonly #byKey = new Map<string, HTMLElement>();
  readonly #items = new WeakMap<EventTarget, Item>();
  #seen = new Set<string>();

  get(item: Item): HTMLElement | undefined {
    return this.#byKey.get(item.key);
  }

  itemOf(target: EventTarget | null): Item | undefined {
    return target ? this.#items.get(target) : undefined;
  }

  /** Fills each parent with its items, and forgets all other elements. */
  update(
    parts: readonly (readonly [parent: HTMLElement, items: Item[]])[],
    boxOf: (item: Item) => Box | undefined,
  ): void {
    this.#seen = new Set();
    for (const [parent, items] of parts) this.#fill(parent, "", items, boxOf);
    for (const key of this.#byKey.keys()) if (!this.#seen.has(key)) this.#byKey.delete(key);
  }

  #fill(parent: HTMLElement, text: string, items: Item[], boxOf: (item: Item) => Box | undefined): void {
    const own = parent.firstChild?.nodeName === "#text" ? parent.firstChild : parent.ownerDocument.createTextNode("");
    if (own.nodeValue !== text) own.nodeValue = text;
    const wanted = [own, ...items.map((item) => this.#element(parent, item, boxOf))];
    const kept = new Set(wanted);
    for (const child of Array.from(parent.childNodes)) if (!kept.has(child)) child.remove();
    wanted.forEach(
      (child, at) => parent.childNodes[at] === child || parent.insertBefore(child, parent.childNodes[at] ?? null),
    );
  }

  #element(parent: HTMLElement, item: Item, boxOf: (item: Item) => Box | undefined): HTMLElement {
    const element = this.#byKey.get(item.key) ?? parent.ownerDocument.createElement(item.tag);
    this.#byKey.set(item.key, element);
    this.#items.set(element, item);
    this.#seen.add(item.key);

    const isOperable = item.press !== undefined || item.edit !== undefined;
    const attributes: Item["attributes"] = { ...item.attributes, id: item.key, tabindex: isOperable ? -1 : undefined };
    for (const name of element.getAttributeNames())
      if (name !== "style" && attributes[name] === undefined) element.removeAttribute(name);
    for (const [name, value] of Object.entries(attributes))
      if (value !== undefined && element.getAttribute(name) !== String(value))
        element.setAttribute(name, String(value));

    const [left, top, width, height] = boxOf(item)?.map((pixels) => `${Math.round(pixels)}px`) ?? [];
    if (left)
      Object.assign(element.style, { position: "fixed", boxSizing: "border-box", margin: 0, left, top, width, height });
    if (item.value === undefined) this.#fill(element, item.text ?? "", item.children, boxOf);
    else if (Reflect.get(element, "value") !== item.value) Reflect.set(element, "value", item.value);
    return element;
  }
}
