// Finds theme items by their camelCase names, and checks their values.
import { describe } from "../../common/describe.js";
import { isPlainObject } from "../../common/plain.js";
import { didYouMean, listChoices } from "../../common/suggest.js";
import { Color, type ColorLike } from "../../godot/index.js";
import { snakeCase } from "../../godot/internal.js";
import { finite } from "../layout/sides.js";
import { type ObjectScope, bindValue, resourceResolver } from "../../dsl/internal.js";
import { THEME_ITEMS } from "./item-table.js";
import type { Category } from "./types.js";

/** In the order of the engine's `Theme.DataType`. */
export const CATEGORIES: readonly Category[] = ["colors", "constants", "fonts", "fontSizes", "icons", "styleBoxes"];

const RESOURCE_CLASSES: Partial<Record<Category, string>> = {
  fonts: "Font",
  icons: "Texture2D",
  styleBoxes: "StyleBox",
};

/** Rich text has its own names for what every other control calls the same. */
const RICH_TEXT: Record<string, readonly string[]> = {
  font: ["normalFont"],
  fontColor: ["defaultColor"],
  fontSize: ["normalFontSize", "boldFontSize", "italicsFontSize", "boldItalicsFontSize", "monoFontSize"],
};

const table: Record<string, Partial<Record<Category | "base", string>>> = THEME_ITEMS;

export interface ThemeItem {
  readonly category: Category;
  /** In camelCase. */
  readonly name: string;
}

export interface ItemEntry extends ThemeItem {
  readonly source: unknown;
}

export const themeTypes = (): string[] => Object.keys(table);
export const isThemeType = (type: string): boolean => Object.hasOwn(table, type);
export const isCategory = (key: string): key is Category => CATEGORIES.includes(key as Category);

export function ownItems(type: string): ThemeItem[] {
  return CATEGORIES.flatMap(
    (category) => table[type]?.[category]?.split(" ").map((name) => ({ category, name })) ?? [],
  );
}

const inherited = new Map<string, ThemeItem[]>();

export function itemsOf(type: string): ThemeItem[] {
  let items = inherited.get(type);
  const base = table[type]?.base;
  if (!items) inherited.set(type, (items = [...ownItems(type), ...(base ? itemsOf(base) : [])]));
  return items;
}

/** The items among `items` that a name stands for, in camelCase or as the engine writes it. */
export function matching(items: readonly ThemeItem[], name: string, category?: Category): ThemeItem[] {
  const isRichText = Object.hasOwn(RICH_TEXT, name) && items.some((item) => item.name === "boldItalicsFont");
  const names = isRichText ? RICH_TEXT[name] : [name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())];
  return items.filter((item) => names.includes(item.name) && (category ?? item.category) === item.category);
}

/** Throws unless the type has the item. One that has no items at all draws itself, and may name its own. */
export function findItems(type: string, name: string, category?: Category): ThemeItem[] {
  const items = itemsOf(type);
  if (items.length === 0 && category) return [{ category, name }];
  const found = matching(items, name, category);
  const categories = new Set(found.map((item) => item.category));
  if (categories.size === 1) return found;
  if (categories.size > 1)
    throw new TypeError(`${type} has "${name}" among its ${[...categories].join(" and ")}. Put it under one of those.`);
  const names = items.filter((item) => (category ?? item.category) === item.category).map((item) => item.name);
  const hint = didYouMean(name, names) || ` It has ${listChoices(names)}.`;
  throw new TypeError(`${type} has no theme item "${name}"${category ? ` among its ${category}` : ""}.${hint}`);
}

/** Each name and value of an object that is flat, by category or both. */
export function flatten(label: string, spec: unknown): [name: string, source: unknown, category?: Category][] {
  if (!isPlainObject(spec)) throw new TypeError(`${label}: expected an object of theme items, got ${describe(spec)}`);
  return Object.entries(spec).flatMap(([key, value]): [string, unknown, Category?][] => {
    if (value === undefined) return [];
    return isCategory(key)
      ? flatten(`${label} ${key}`, value).map(([name, source]) => [name, source, key])
      : [[key, value]];
  });
}

export function entriesOf(type: string, spec: unknown): ItemEntry[] {
  return flatten(type, spec).flatMap(([name, source, category]) =>
    findItems(type, name, category).map((item) => ({ ...item, source })),
  );
}

function colorOf(label: string, value: unknown): Color {
  try {
    return Color.from(value as ColorLike);
  } catch (error) {
    throw new TypeError(`${label}: ${(error as Error).message}`, { cause: error });
  }
}

/** Calls `write` with the item's engine name and each of its values, in the engine's form, or null. */
export function bindItem(
  scope: ObjectScope,
  { category, name, source }: ItemEntry,
  write: (engineName: string, value: unknown) => void,
): void {
  const resourceClass = RESOURCE_CLASSES[category];
  const resolve = resourceClass && resourceResolver(scope, name, resourceClass);
  bindValue(scope, name, source, (given: unknown) => {
    const value = resolve ? resolve(given) : given;
    if (value === null || value === undefined || resolve) return write(snakeCase(name), value ?? null);
    if (category === "colors") return write(snakeCase(name), colorOf(name, value));
    write(snakeCase(name), typeof value === "boolean" ? Number(value) : Math.round(finite(name, value)));
  });
}
