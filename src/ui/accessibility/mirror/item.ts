import type { Control, Rect2 } from "../../../godot/index.js";

/** What a screen reader is told of one control, or of one entry in it such as a tab. */
export interface Item {
  /** The same from one reading to the next. */
  readonly key: string;
  readonly tag: "div" | "button" | "input" | "textarea";
  /** Undefined ones are left out. */
  attributes: Record<string, string | number | boolean | undefined>;
  text?: string;
  /** What a field or a slider holds. */
  value?: string;
  children: Item[];
  isFocused?: boolean;
  /** In the game's viewport. */
  rect?: Rect2;
  control?: Control;
  /** For a dialog or a menu: its canvas layer. Only the topmost is read. */
  height?: number;
  press?(): void;
  edit?(value: string): void;
}

export function* everyItem(items: readonly Item[]): Generator<Item> {
  for (const item of items) {
    yield item;
    yield* everyItem(item.children);
  }
}

/** The text of an item and all in it. */
export function wordsOf(items: readonly Item[]): string {
  const words = [...everyItem(items)].map(({ text, attributes }) => attributes["aria-label"] ?? text);
  return words.filter(Boolean).join(" ");
}
