// Rewrites src/ui/theme/item-table.ts from the class reference that `godot --headless --doctool FOLDER` writes.
// The default theme would not do as a source: it leaves out items that have no default, such as a button's hover_pressed.
// Usage: node scripts/extract-theme-items.mjs FOLDER, then format the result.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { camelCase, classes, inherits } from "./generate/model.mjs";

const CATEGORIES = {
  color: "colors",
  constant: "constants",
  font: "fonts",
  font_size: "fontSizes",
  icon: "icons",
  style: "styleBoxes",
};

/** The variations that the default theme defines, which the class reference does not list. */
const VARIATIONS = {
  FlatButton: "Button",
  FlatMenuButton: "MenuButton",
  GraphFrameTitleLabel: "Label",
  GraphNodeTitleLabel: "Label",
  HeaderLarge: "Label",
  HeaderMedium: "Label",
  HeaderSmall: "Label",
  TooltipLabel: "Label",
  TooltipPanel: "PopupPanel",
};

/** Items that only the default theme knows of. */
const UNLISTED = { FileDialog: { icons: "clear load save" } };

const folder = process.argv[2];
if (!folder) throw new Error("Usage: node scripts/extract-theme-items.mjs FOLDER");
const files = readdirSync(folder, { recursive: true });
const isThemed = (name) => inherits(name, "Control") || inherits(name, "Window");

function rowOf({ name, parent }) {
  const file = files.find((candidate) => path.basename(candidate) === `${name}.xml`);
  const row = isThemed(parent) ? { base: parent, ...UNLISTED[name] } : {};
  const xml = readFileSync(path.join(folder, file), "utf8");
  for (const [, item, type] of xml.matchAll(/<theme_item name="(\w+)" data_type="(\w+)"/g)) {
    row[CATEGORIES[type]] = [row[CATEGORIES[type]], camelCase(item)].filter(Boolean).join(" ");
  }
  return [name, row];
}

const rows = [...classes.values()].filter(({ name, editor }) => !editor && isThemed(name)).map(rowOf);
const table = Object.fromEntries([...rows, ...Object.entries(VARIATIONS).map(([name, base]) => [name, { base }])]);
writeFileSync(
  new URL("../src/ui/theme/item-table.ts", import.meta.url),
  `// Written by scripts/extract-theme-items.mjs. Do not edit.

/** The theme items that each type adds to those of its base. Both the compiler and the checks at run time read it. */
export const THEME_ITEMS = ${JSON.stringify(table)} as const;
`,
);
