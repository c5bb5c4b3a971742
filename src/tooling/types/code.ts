// Pieces of TypeScript. Every name from a user's file goes through `literal` or `comment`.
import { classRow, inherits } from "../../godot/internal.js";

export const literal = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);

export const comment = (text: string): string => `/** ${literal(text).slice(1, -1).replaceAll("*/", "*\\/")} */`;

export const union = (names: readonly string[]): string => [...new Set(names)].map(literal).join(" | ") || "never";

export const member = (name: string, type: string): string => `${literal(name)}: ${type};`;

export const block = (members: readonly string[]): string => `{\n${members.join("\n").replace(/^/gm, "  ")}\n}`;

/** The type of an engine class, or of `base` for one that this engine lacks, such as an extension's. */
export function classType(name: string | undefined, base: "Node" | "Resource"): string {
  return `Godot.${name && classRow(name) && inherits(name, base) ? name : base}`;
}
