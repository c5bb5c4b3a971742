import { describe } from "../common/describe.js";
import { OptionButton, TabBar, type Texture2D } from "../godot/index.js";
import type { Bindable } from "../reactive/index.js";
import { defineModifier, Order, bindValue } from "../dsl/internal.js";

/** An entry of an `OptionButton` or a `TabBar`. */
export type Item = string | { readonly text: string; readonly icon?: Texture2D; readonly disabled?: boolean };

declare module "../dsl/generated/builders.js" {
  interface OptionButtonView<N> {
    /** The choices. `selected` is an index into them. */
    items(items: Bindable<readonly Item[]>): this;
  }
  interface TabBarView<N> {
    /** The tabs. `currentTab` is an index into them. */
    items(items: Bindable<readonly Item[]>): this;
  }
}

function itemsOf(value: unknown): Exclude<Item, string>[] {
  if (!Array.isArray(value)) throw new TypeError(`items: expected an array, got ${describe(value)}`);
  return value.map((item: Item, at) => {
    if (typeof item === "string") return { text: item };
    if (typeof item?.text === "string") return item;
    throw new TypeError(`items: expected a string or { text } at index ${at}, got ${describe(item)}`);
  });
}

export function itemModifiers(): void {
  // Items are rewritten in place, so that the selection stays where it is.
  defineModifier(OptionButton, "items", {
    order: Order.style,
    key: () => "items",
    apply(button, [source], scope) {
      bindValue(scope, "items", source, (value) => {
        const items = itemsOf(value);
        if (button.itemCount > items.length) button.itemCount = items.length;
        items.forEach(({ text, icon = null, disabled = false }, at) => {
          if (at < button.itemCount) button.setItemText(at, text);
          else button.addItem(text);
          button.setItemIcon(at, icon);
          button.setItemDisabled(at, disabled);
        });
      });
    },
  });

  defineModifier(TabBar, "items", {
    order: Order.style,
    key: () => "items",
    apply(bar, [source], scope) {
      bindValue(scope, "items", source, (value) => {
        const items = itemsOf(value);
        if (bar.tabCount > items.length) bar.tabCount = items.length;
        items.forEach(({ text, icon = null, disabled = false }, at) => {
          if (at < bar.tabCount) bar.setTabTitle(at, text);
          else bar.addTab(text);
          bar.setTabIcon(at, icon);
          bar.setTabDisabled(at, disabled);
        });
      });
    },
  });
}
