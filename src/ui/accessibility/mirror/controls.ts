// The role, value and actions of each kind of control.
import * as G from "../../../godot/index.js";
import type { Item } from "./item.js";

type Reading = Partial<Omit<Item, "key">>;

/** Of a longer list, a screen reader gets the entries around the chosen one. */
const MOST_ENTRIES = 100;

function entries(key: string, count: number, chosen: number, read: (at: number) => Reading | undefined): Item[] {
  const first = Math.max(0, Math.min(chosen - MOST_ENTRIES / 2, count - MOST_ENTRIES));
  return Array.from({ length: Math.min(count, MOST_ENTRIES) }, (_, offset) => first + offset).flatMap((at) => {
    const reading = read(at);
    return reading ? [{ key: `${key}-${at}`, tag: "div", attributes: {}, children: [], ...reading }] : [];
  });
}

function press(button: G.BaseButton): void {
  if (button.disabled) return;
  if (button instanceof G.OptionButton || button instanceof G.MenuButton) return button.showPopup();
  const isStuck = button.buttonPressed && button.buttonGroup?.allowUnpress === false;
  if (button.toggleMode && !isStuck) button.buttonPressed = !button.buttonPressed;
  button.emitSignal("pressed");
}

function readButton(button: G.BaseButton): Reading {
  const text = button instanceof G.Button || button instanceof G.LinkButton ? button.atr(button.text) : "";
  const attributes: Item["attributes"] = { "aria-disabled": button.disabled || undefined };
  if (button instanceof G.OptionButton || button instanceof G.MenuButton) {
    attributes.role = button instanceof G.OptionButton ? "combobox" : undefined;
    attributes["aria-haspopup"] = "menu";
    attributes["aria-expanded"] = button.getPopup()?.visible ?? false;
  } else if (button instanceof G.CheckBox || button instanceof G.CheckButton) {
    attributes.role = button.buttonGroup ? "radio" : button instanceof G.CheckBox ? "checkbox" : "switch";
    attributes["aria-checked"] = button.buttonPressed;
  } else if (button.toggleMode) attributes["aria-pressed"] = button.buttonPressed;
  else if (button instanceof G.LinkButton) attributes.role = "link";
  // A combobox shows its value as the text inside it, which Chromium does not read from a button.
  return { tag: attributes.role === "combobox" ? "div" : "button", text, attributes, press: () => press(button) };
}

function readRange(range: G.Range): Reading {
  const { minValue: min, maxValue: max, value } = range;
  if (!(range instanceof G.Slider || range instanceof G.SpinBox))
    return { attributes: { role: "progressbar", "aria-valuemin": min, "aria-valuemax": max, "aria-valuenow": value } };
  const type = range instanceof G.Slider ? "range" : "number";
  return {
    tag: "input",
    attributes: { type, min, max, step: range.step || "any", "aria-disabled": !range.editable || undefined },
    value: String(value),
    isFocused: range instanceof G.SpinBox && range.getLineEdit()?.hasFocus(),
    edit: (text) => void (range.editable && text !== "" && (range.value = Number(text))),
  };
}

function readField(field: G.LineEdit | G.TextEdit): Reading {
  const isLine = field instanceof G.LineEdit;
  const isSecret = isLine && field.secret;
  return {
    tag: isLine ? "input" : "textarea",
    attributes: {
      type: isLine ? (isSecret ? "password" : "text") : undefined,
      placeholder: field.atr(field.placeholderText) || undefined,
      readonly: !field.editable || undefined,
    },
    value: field.text,
    edit(text) {
      if (!field.editable) return;
      field.text = text;
      field.emitSignal("text_changed", ...(isLine ? [field.text] : []));
    },
  };
}

function readTabs(bar: G.TabBar, key: string): Reading {
  const children = entries(key, bar.tabCount, bar.currentTab, (at) => {
    if (bar.isTabHidden(at)) return undefined;
    const [isCurrent, isOff] = [at === bar.currentTab, bar.isTabDisabled(at)];
    return {
      text: bar.atr(bar.getTabTitle(at)),
      attributes: { role: "tab", "aria-selected": isCurrent, "aria-disabled": isOff || undefined },
      isFocused: isCurrent && bar.hasFocus(),
      press: () => void (isOff || (bar.currentTab = at)),
    };
  });
  return { attributes: { role: "tablist" }, children };
}

function readList(list: G.ItemList, key: string): Reading {
  const chosen = list.getSelectedItems()[0] ?? -1;
  const children = entries(key, list.itemCount, chosen, (at) => ({
    text: list.atr(list.getItemText(at)),
    attributes: {
      role: "option",
      "aria-selected": list.isSelected(at),
      "aria-posinset": at + 1,
      "aria-setsize": list.itemCount,
    },
    isFocused: at === chosen && list.hasFocus(),
    press: () => void (list.isItemDisabled(at) || (list.select(at), list.emitSignal("item_selected", at))),
  }));
  return { attributes: { role: "listbox" }, children };
}

/** The menu that an `OptionButton` or a `MenuButton` has opened. */
export function readPopup(menu: G.PopupMenu, key: string): Item {
  const current = menu.getFocusedItem();
  const children = entries(key, menu.itemCount, current, (at) => {
    if (menu.isItemSeparator(at)) return undefined;
    const kind = menu.isItemRadioCheckable(at) ? "radio" : menu.isItemCheckable(at) ? "checkbox" : "";
    const isOff = menu.isItemDisabled(at);
    return {
      text: menu.atr(menu.getItemText(at)),
      attributes: {
        role: `menuitem${kind}`,
        "aria-checked": kind ? menu.isItemChecked(at) : undefined,
        "aria-disabled": isOff || undefined,
      },
      isFocused: at === current,
      press() {
        if (isOff) return;
        menu.emitSignal("id_pressed", menu.getItemId(at));
        menu.emitSignal("index_pressed", at);
        menu.hide();
      },
    };
  });
  return { key, tag: "div", attributes: { role: "menu" }, children, height: Infinity };
}

/** Undefined for a control that has no meaning of its own, such as a container. */
export function readControl(control: G.Control, key: string): Reading | undefined {
  if (control instanceof G.Label) return { text: control.atr(control.text) };
  if (control instanceof G.RichTextLabel) return { text: control.getParsedText() };
  if (control instanceof G.BaseButton) return readButton(control);
  if (control instanceof G.Range) return control instanceof G.ScrollBar ? undefined : readRange(control);
  if (control instanceof G.LineEdit || control instanceof G.TextEdit) return readField(control);
  if (control instanceof G.TabBar) return readTabs(control, key);
  return control instanceof G.ItemList ? readList(control, key) : undefined;
}
