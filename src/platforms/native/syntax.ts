// What the editor's own text view knows of TypeScript.
import { classRow } from "../../godot/internal.js";

export const RESERVED_WORDS = `abstract as async await break case catch class const continue declare default delete do else
  enum export extends false finally for from function if implements import in instanceof interface keyof let new null of
  override private protected public readonly return satisfies static super switch this throw true try type typeof
  undefined var void while yield`;

export function isControlFlow(word: string): boolean {
  return /^(await|break|case|catch|continue|do|else|finally|for|if|return|switch|throw|try|while|yield)$/.test(word);
}

/** What "Attach Script" writes into a new file. */
export function newScriptText(fileName: string, baseClass: string): string {
  const base = baseClass === "Object" ? "GodotObject" : classRow(baseClass) ? baseClass : "Node";
  const words = fileName.match(/[a-z][a-z\d]*/gi) ?? [];
  const name = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("") || "Script";
  return `import { ${base} } from "gdview/godot";

export default class ${name === base ? `My${name}` : name} extends ${base} {
}
`;
}
