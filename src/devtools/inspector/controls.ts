// The control that fits a field's type and hints.
import { listFiles } from "../../godot/assets/index.js";
import { Color, Rect2, Rect2i, isValueType, type ValueType } from "../../godot/index.js";
import { element, span } from "../dom.js";
import type { Field } from "./fields.js";
import { formatValue } from "./format.js";

export interface Control {
  readonly element: HTMLElement;
  show(value: unknown): void;
}

type Send = (value: unknown) => void;

/** Engine floats have 32 bits, so 0.1 comes back as 0.10000000149. */
const tidy = (value: unknown): string => String(Number.isInteger(value) ? value : Number(Number(value).toPrecision(6)));

function input(
  label: string,
  properties: Partial<HTMLInputElement>,
  onInput: (box: HTMLInputElement) => void,
): HTMLInputElement {
  const box = element("input", { ariaLabel: label, title: label, ...properties });
  box.oninput = () => onInput(box);
  return box;
}

function numberBox(label: string, properties: Partial<HTMLInputElement>, send: (value: number) => void): Control {
  const box = input(label, { type: "number", ...properties }, ({ valueAsNumber, validity }) => {
    if (Number.isFinite(valueAsNumber) && !validity.rangeOverflow && !validity.rangeUnderflow) send(valueAsNumber);
  });
  return { element: box, show: (value) => void (box.value = tidy(value)) };
}

function together(parts: Control[], valueOf: (value: unknown, at: number) => unknown = (value) => value): Control {
  return {
    element: span("parts", ...parts.map((part) => part.element)),
    show: (value) => parts.forEach((part, at) => part.element.matches(":focus") || part.show(valueOf(value, at))),
  };
}

function numberControl({ name, hints }: Field, send: Send): Control {
  const step = String(hints.step ?? (hints.integer ? 1 : "any"));
  const [min, max] = hints.range?.map(String) ?? ["", ""];
  const box = numberBox(name, { min, max, step }, send);
  return together(hints.range ? [numberBox(`${name} slider`, { type: "range", min, max, step }, send), box] : [box]);
}

function checkbox(label: string, send: (isOn: boolean) => void): Control {
  const box = input(label, { type: "checkbox" }, ({ checked }) => send(checked));
  return { element: box, show: (value) => void (box.checked = value === true) };
}

function flagsControl(field: Field, send: Send): Control {
  const bits = field.choices.map(({ value }) => Number(value));
  const has = (value: unknown, bit: number): boolean => Math.floor(Number(value) / bit) % 2 === 1;
  const boxes = field.choices.map(({ label }, at) => {
    const box = checkbox(`${field.name} ${label}`, (isOn) => {
      const now = Number(field.read());
      send(now + (Number(isOn) - Number(has(now, bits[at]))) * bits[at]);
    });
    return { ...box, element: element("label", {}, box.element, label) };
  });
  const control = together(boxes, (value, at) => has(value, bits[at]));
  control.element.classList.add("flags");
  return control;
}

function choiceControl({ name, choices }: Field, send: Send): Control {
  const select = element("select", { ariaLabel: name }, ...choices.map(({ label }) => element("option", {}, label)));
  select.onchange = () => send(choices[select.selectedIndex].value);
  return {
    element: select,
    show: (now) => void (select.selectedIndex = choices.findIndex(({ value }) => value === now)),
  };
}

function filesMatching(filter: true | string | readonly string[]): string[] {
  const endings = filter === true ? [""] : [filter].flat().flatMap((part) => part.split(","));
  return listFiles().filter((path) => endings.some((ending) => path.endsWith(ending.trim().replace(/^\*/, ""))));
}

let lists = 0;

function textControl({ name, hints }: Field, send: Send): Control {
  const box = element(hints.multiline ? "textarea" : "input", { ariaLabel: name, spellcheck: false });
  // Half of a path or a name is of no use to the game, so only running text is sent as it is typed.
  box.addEventListener(hints.multiline ? "input" : "change", () => send(box.value));
  const control = together([{ element: box, show: (value) => void (box.value = String(value)) }]);
  if (hints.file) {
    const options = filesMatching(hints.file).map((value) => element("option", { value }));
    box.setAttribute(
      "list",
      control.element.appendChild(element("datalist", { id: `files-${lists++}` }, ...options)).id,
    );
  }
  return control;
}

function colorControl(field: Field, send: Send): Control {
  const now = (): Color => field.read() as Color;
  const withAlpha = ({ r, g, b }: Color, alpha: number): void => send(Color(r, g, b, alpha));
  const well = input(field.name, { type: "color" }, ({ value }) => withAlpha(Color.from(value), now().a));
  const limits = { type: "range", min: "0", max: "1", step: "0.01" };
  const alpha = numberBox(`${field.name} alpha`, limits, (value) => withAlpha(now(), value));
  const parts = [{ element: well, show: (value: unknown) => void (well.value = `#${(value as Color).toHtml(false)}`) }];
  return together(field.hints.alpha === false ? parts : [...parts, alpha], (value, at) =>
    at ? (value as Color).a : value,
  );
}

/** The numbers of a vector or a rectangle, by name. Other value types have none. */
function partsOf(value: ValueType): [string, number][] {
  if (value instanceof Rect2 || value instanceof Rect2i)
    return Object.entries({ x: value.position.x, y: value.position.y, width: value.size.x, height: value.size.y });
  if ("normal" in value) return [];
  const axes = ["x", "y", "z", "w"].map((axis): [string, number] => [axis, Reflect.get(value, axis)]);
  return axes.filter(([, part]) => typeof part === "number");
}

function vectorControl(field: Field, first: ValueType, send: Send): Control {
  const numbers = (value: unknown): number[] => partsOf(value as ValueType).map(([, part]) => part);
  const boxes = partsOf(first).map(([axis], at) =>
    numberBox(`${field.name} ${axis}`, { step: "any" }, (part) => send(numbers(field.read()).with(at, part))),
  );
  return together(boxes, (value, at) => numbers(value)[at]);
}

export function controlFor(field: Field, value: unknown, send: Send): Control {
  if (field.write) {
    if (field.choices.length > 0) return field.isFlags ? flagsControl(field, send) : choiceControl(field, send);
    if (typeof value === "boolean") return checkbox(field.name, send);
    if (typeof value === "number") return numberControl(field, send);
    if (typeof value === "string") return textControl(field, send);
    if (value instanceof Color) return colorControl(field, send);
    if (isValueType(value) && partsOf(value).length > 0) return vectorControl(field, value, send);
  }
  const text = span("value");
  return {
    element: text,
    show(now) {
      const shown = formatValue(now);
      if (shown !== text.textContent) text.title = text.textContent = shown;
    },
  };
}
