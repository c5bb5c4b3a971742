import {
  BoxContainer,
  FlowContainer,
  GridContainer,
  MarginContainer,
  PanelContainer,
  SplitContainer,
  type Control,
  type StyleBox,
} from "../../godot/index.js";
import type { Bindable } from "../../reactive/index.js";
import { defineModifier, type ObjectScope, Order, bindValue, type ClassOf } from "../../dsl/internal.js";
import { SIDES, finite, insetsOf, type Insets } from "./sides.js";

type Gaps = number | readonly [horizontal: number, vertical: number];

declare module "../../dsl/generated/builders.js" {
  interface BoxContainerView<N> {
    /** Pixels between the children. */
    spacing(pixels: Bindable<number>): this;
  }
  interface SplitContainerView<N> {
    /** Pixels between the children. */
    spacing(pixels: Bindable<number>): this;
  }
  interface GridContainerView<N> {
    /** Pixels between the columns and the rows. */
    spacing(pixels: Bindable<Gaps>): this;
  }
  interface FlowContainerView<N> {
    /** Pixels between the children and the lines. */
    spacing(pixels: Bindable<Gaps>): this;
  }
  interface MarginContainerView<N> {
    /** Pixels around the children. */
    padding(insets: Bindable<Insets>): this;
  }
  interface PanelContainerView<N> {
    /** Pixels around the children, in place of the content margins of the panel's style. */
    padding(insets: Bindable<Insets>): this;
  }
}

function defineConstants(
  type: ClassOf<Control>,
  name: string,
  constants: readonly string[],
  valuesOf: (label: string, value: unknown) => (number | undefined)[],
): void {
  defineModifier(type, name, {
    order: Order.style - 1,
    key: () => name,
    apply(control, [source], scope) {
      bindValue(scope, name, source, (value) => {
        const values = valuesOf(name, value);
        constants.forEach((constant, at) => control.addThemeConstantOverride(constant, Math.round(values[at] ?? 0)));
      });
    },
  });
}

/** A style may be shared, so the panel shows a padded copy, which is made again when the original or the theme changes. */
function padPanel(panel: PanelContainer, source: unknown, scope: ObjectScope): void {
  let insets: (number | undefined)[] = [];
  let own: StyleBox | null = null;
  let padded: StyleBox | undefined;
  let isRefreshing = false;

  function adopt(style: StyleBox | null): void {
    own?.disconnect("changed", refresh);
    (own = style)?.connect("changed", refresh);
  }

  function refresh(): void {
    if (isRefreshing || scope.ended || !panel.isInsideTree()) return;
    isRefreshing = true;
    try {
      const override = panel.hasThemeStyleboxOverride("panel") ? panel.getThemeStylebox("panel") : null;
      if (override !== padded) adopt(override);
      panel.removeThemeStyleboxOverride("panel");
      const copy = (padded = (own ?? panel.getThemeStylebox("panel"))?.duplicate() as StyleBox);
      insets.forEach((pixels, side) => pixels === undefined || copy.setContentMargin(side, pixels));
      panel.addThemeStyleboxOverride("panel", copy);
    } finally {
      isRefreshing = false;
    }
  }

  panel.connect("theme_changed", refresh);
  scope.onEnd(() => adopt(null));
  bindValue(scope, "padding", source, (value) => {
    insets = insetsOf("padding", value);
    refresh();
  });
}

export function containerModifiers(): void {
  for (const type of [BoxContainer, SplitContainer])
    defineConstants(type, "spacing", ["separation"], (label, value) => [finite(label, value)]);
  for (const type of [GridContainer, FlowContainer])
    defineConstants(type, "spacing", ["h_separation", "v_separation"], insetsOf);
  defineConstants(
    MarginContainer,
    "padding",
    SIDES.map((side) => `margin_${side}`),
    insetsOf,
  );

  defineModifier(PanelContainer, "padding", {
    order: Order.style + 1,
    key: () => "padding",
    apply: (panel, [source], scope) => padPanel(panel, source, scope),
  });
}
