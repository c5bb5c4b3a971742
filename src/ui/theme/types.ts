import type { ColorLike, Font, StyleBox, Texture2D } from "../../godot/index.js";
import type { Bindable } from "../../reactive/index.js";
import type { ResourceInput } from "../../dsl/internal.js";
import type { THEME_ITEMS } from "./item-table.js";

/** What an item of each category takes. Null leaves the item to the theme further out. */
export interface ThemeValues {
  colors: Bindable<ColorLike | null>;
  constants: Bindable<number | boolean | null>;
  fonts: Bindable<Font | ResourceInput<Font> | null>;
  fontSizes: Bindable<number | null>;
  icons: Bindable<Texture2D | ResourceInput<Texture2D> | null>;
  styleBoxes: Bindable<StyleBox | ResourceInput<StyleBox> | null>;
}

export type Category = keyof ThemeValues;

type Table = typeof THEME_ITEMS;

/** A control or window class, or a variation that the engine defines. */
export type ThemeType = keyof Table;

type Words<Text, Found = never> = Text extends `${infer Word} ${infer Rest}` ? Words<Rest, Found | Word> : Found | Text;

/** The names of one category that a type has. */
export type ItemName<C extends Category, T = ThemeType> = T extends ThemeType
  ? | (Table[T] extends Record<C, infer Names> ? Words<Names> : never)
    | (Table[T] extends { base: infer Base } ? ItemName<C, Base> : never)
  : never;

type AnyItemName<T> = { [C in Category]: ItemName<C, T> }[Category] & string;

type FlatItems<T> = {
  readonly [Name in AnyItemName<T>]?: {
    [C in Category]: Name extends ItemName<C, T> ? ThemeValues[C] : never;
  }[Category];
};

/** A type's items, flat or by category. A plain `Control` has none, so it takes names of your own, by category. */
export type ThemeItems<T = ThemeType> = FlatItems<T> & {
  readonly [C in Category]?: {
    readonly [Name in [T] extends ["Control"] ? string : ItemName<C, T> & string]?: ThemeValues[C];
  };
};

/** A type of your own, which a control chooses with `themeTypeVariation`. */
type Variation = ThemeItems & { readonly base: string };
type CustomVariation = ThemeItems<"Control"> & { readonly base: "Control" };

/** Items for each type. Those at the top level go to every type that has them. */
export type ThemeSpec<Keys extends string = ThemeType> = {
  readonly [Key in Keys]?: Key extends ThemeType
    ? ThemeItems<Key>
    : Key extends keyof ThemeItems
      ? ThemeItems[Key]
      : Variation | CustomVariation;
};
