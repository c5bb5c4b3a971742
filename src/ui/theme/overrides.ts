import { isPlainObject } from "../../common/plain.js";
import { engineClassName } from "../../godot/internal.js";
import { Control, Window } from "../../godot/index.js";
import { defineModifier, nameOf, Order, type ClassOf, type Step } from "../../dsl/internal.js";
import { CATEGORIES, bindItem, findItems, flatten } from "./items.js";
import { Theme, isTypeName } from "./theme.js";
import type { Category, ItemName, ThemeItems, ThemeSpec, ThemeValues } from "./types.js";

/** Any other name compiles too, for a `Control` that draws itself. */
type Name<C extends Category> = ItemName<C> | (string & {});

/** Overrides affect this node alone. Use `Theme` for a whole subtree. */
interface ThemeOverrides {
  font(font: ThemeValues["fonts"]): this;
  fontSize(pixels: ThemeValues["fontSizes"]): this;
  fontColor(color: ThemeValues["colors"]): this;
  /** The background of a panel, or of anything else that has a "panel" style. */
  panelStyle(style: ThemeValues["styleBoxes"]): this;
  styleBox(name: Name<"styleBoxes">, style: ThemeValues["styleBoxes"]): this;
  themeColor(name: Name<"colors">, color: ThemeValues["colors"]): this;
  themeConstant(name: Name<"constants">, value: ThemeValues["constants"]): this;
  themeFont(name: Name<"fonts">, font: ThemeValues["fonts"]): this;
  themeFontSize(name: Name<"fontSizes">, pixels: ThemeValues["fontSizes"]): this;
  themeIcon(name: Name<"icons">, icon: ThemeValues["icons"]): this;
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> extends ThemeOverrides {
    /** Overrides items of this control: `.theme({ fontSize: 24, outlineSize: 2 })`. With types as keys, it is a `Theme`. */
    theme(items: ThemeItems | ThemeSpec): this;
  }
  interface WindowView<N> extends ThemeOverrides {
    /** Overrides items of this window. With types as keys, it is a `Theme`. */
    theme(items: ThemeItems | ThemeSpec): this;
  }
}

const KINDS = ["Color", "Constant", "Font", "FontSize", "Icon", "Stylebox"] as const;
const BY_CATEGORY = ["themeColor", "themeConstant", "themeFont", "themeFontSize", "themeIcon", "styleBox"];

/** No view can be given this name, so it is only ever reached through the modifiers below. */
const OVERRIDE = "Theme override";

const override = (...args: [name: string, source: unknown, category?: Category]): Step => ({ name: OVERRIDE, args });

export function themeOverrideModifiers(): void {
  for (const type of [Control, Window] as ClassOf<Control | Window>[]) {
    defineModifier(type, OVERRIDE, {
      order: Order.style,
      key: ([name]) => `theme/${String(name)}`,
      apply(node, [name, source, category], scope) {
        for (const item of findItems(engineClassName(node), name as string, category as Category | undefined)) {
          const kind = KINDS[CATEGORIES.indexOf(item.category)];
          bindItem(scope, { ...item, source }, (engineName, value) => {
            if (value === null) node[`removeTheme${kind}Override`](engineName);
            else node[`addTheme${kind}Override`](engineName, value as never);
          });
        }
      },
    });

    BY_CATEGORY.forEach((modifier, at) =>
      defineModifier(type, modifier, {
        expand: ([name, source]) => [override(nameOf(modifier, name), source, CATEGORIES[at])],
      }),
    );
    for (const name of ["font", "fontSize", "fontColor"])
      defineModifier(type, name, { expand: ([source]) => [override(name, source)] });
    defineModifier(type, "panelStyle", { expand: ([source]) => [override("panel", source, "styleBoxes")] });

    defineModifier(type, "theme", {
      accepts: ([spec]) => isPlainObject(spec),
      expand: ([spec]) =>
        Object.keys(spec as object).some(isTypeName)
          ? [{ name: "theme", args: [Theme(spec as ThemeSpec)], isProperty: true }]
          : flatten("theme", spec).map((item) => override(...item)),
    });
  }
}
