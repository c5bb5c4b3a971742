import { describe } from "../common/describe.js";
import { isValueType } from "./values/value-type.js";

export const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&").replace(/\0/g, "")}"`;

function numberText(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "inf_neg";
}

/** The numbers of a vector, colour or rectangle, in the order of its constructor. */
function components(value: object): number[] {
  return Object.values(value).flatMap((field) => (typeof field === "number" ? field : components(field)));
}

/** A setting's value as a `project.godot` has it. */
export function settingText(name: string, value: unknown): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number") return numberText(value);
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return `[${value.map((item) => settingText(name, item)).join(", ")}]`;
  if (isValueType(value) && /^(Vector|Color|Rect)/.test(value.constructor.name)) {
    return `${value.constructor.name}(${components(value).map(numberText).join(", ")})`;
  }
  throw new Error(
    `The project setting "${name}" cannot be ${describe(value)}. Use a boolean, number, string, vector or colour.`,
  );
}
