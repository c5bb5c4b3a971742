import { describe } from "../../common/describe.js";
import { isPlainObject } from "../../common/plain.js";
import { didYouMean } from "../../common/suggest.js";
import { Theme as EngineTheme, type Font } from "../../godot/index.js";
import { currentScope } from "../../reactive/index.js";
import { resourceView, type ObjectScope } from "../../dsl/internal.js";
import type { ThemeView } from "../../dsl/index.js";
import {
  CATEGORIES,
  bindItem,
  entriesOf,
  flatten,
  isThemeType,
  matching,
  ownItems,
  themeTypes,
  type ItemEntry,
} from "./items.js";
import type { ThemeSpec } from "./types.js";

/** The type of the items that a theme falls back on. */
const DEFAULTS = "";
const SETTERS = ["setColor", "setConstant", "setFont", "setFontSize", "setIcon", "setStylebox"] as const;

interface ThemePlan {
  /** By type, category and name, so that a type's own item replaces one of the top level. */
  readonly entries: Map<string, ItemEntry & { readonly type: string }>;
  readonly bases: Map<string, string>;
}

export const isTypeName = (key: string): boolean => /^[A-Z]/.test(key);

/** The engine type that a chain of variations ends in. */
function engineTypeOf(type: string, spec: Record<string, unknown>, seen: string[] = []): string {
  if (isThemeType(type)) return type;
  if (seen.includes(type)) throw new TypeError(`Theme: ${[...seen, type].join(" > ")} are each other's base.`);
  const items = spec[type];
  if (isPlainObject(items) && typeof items.base === "string") return engineTypeOf(items.base, spec, [...seen, type]);
  const hint =
    didYouMean(type, themeTypes()) || ` For a variation of your own, give it a base, as in { base: "Label" }.`;
  throw new TypeError(`Theme: there is no control type "${type}".${hint}`);
}

function planOf(spec: Record<string, unknown>): ThemePlan {
  const plan: ThemePlan = { entries: new Map(), bases: new Map() };
  const add = (type: string, entry: ItemEntry): void =>
    void plan.entries.set(`${type}/${entry.category}/${entry.name}`, { ...entry, type });

  const shared = Object.fromEntries(Object.entries(spec).filter(([key]) => !isTypeName(key)));
  for (const [name, source, category] of flatten("Theme", shared)) {
    if (name === "font" || name === "fontSize") {
      add(DEFAULTS, { category: `${name}s`, name, source });
      continue;
    }
    const found = themeTypes().flatMap((type) =>
      matching(ownItems(type), name, category).map((item) => ({ type, item })),
    );
    if (new Set(found.map(({ item }) => item.category)).size > 1)
      throw new TypeError(`Theme: "${name}" means different things to different controls. Put it under a type.`);
    if (found.length === 0) {
      const names = themeTypes().flatMap((type) => ownItems(type).map((item) => item.name));
      throw new TypeError(`Theme: no control has a theme item "${name}".${didYouMean(name, names)}`);
    }
    for (const { type, item } of found) add(type, { ...item, source });
  }

  for (const [type, given] of Object.entries(spec)) {
    if (!isTypeName(type) || given === undefined) continue;
    const engineType = engineTypeOf(type, spec);
    let items: unknown = given;
    if (engineType !== type && isPlainObject(given)) {
      plan.bases.set(type, String(given.base));
      items = { ...given, base: undefined };
    }
    for (const entry of entriesOf(engineType, items)) add(type, entry);
  }
  return plan;
}

function write(theme: EngineTheme, type: string, entry: ItemEntry, name: string, value: unknown): void {
  const dataType = CATEGORIES.indexOf(entry.category);
  if (type === DEFAULTS) {
    if (entry.category === "fonts") theme.defaultFont = value as Font | null;
    else theme.defaultFontSize = (value as number | null) ?? -1;
  } else if (value !== null) theme[SETTERS[dataType]](name, type, value as never);
  else if (theme.getThemeItemList(dataType, type).includes(name)) theme.clearThemeItem(dataType, name, type);
}

/**
 * A theme for `.theme(…)`. Every value may be a signal or a function. A name that its type lacks is an error.
 * @example
 * Theme({ fontSize: 18, Label: { fontColor: "white" }, Title: { base: "Label", fontSize: 32 } })
 */
export function Theme<Keys extends string>(spec: ThemeSpec<Keys>): ThemeView {
  if (!isPlainObject(spec)) throw new TypeError(`Theme needs an object of types and items, not ${describe(spec)}.`);
  const { entries, bases } = planOf(spec);
  return resourceView("Theme", () => {
    const theme = new EngineTheme();
    for (const [type, base] of bases) theme.setTypeVariation(type, base);
    for (const entry of entries.values())
      bindItem(currentScope() as ObjectScope, entry, (name, value) => write(theme, entry.type, entry, name, value));
    return theme;
  });
}
