import { Order, bindValue, defineModifier } from "../../dsl/internal.js";
import { Control } from "../../godot/index.js";
import type { Bindable } from "../../reactive/index.js";
import { oneOf } from "../options.js";

const ROLES = [
  "alert",
  "alertdialog",
  "button",
  "dialog",
  "group",
  "heading",
  "img",
  "list",
  "listitem",
  "log",
  "menu",
  "navigation",
  "none",
  "status",
  "tooltip",
] as const;

/** What a control is to a screen reader, by its name in ARIA. "none" hides it and all inside it. */
export type AccessibilityRole = (typeof ROLES)[number];

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Tells a screen reader in the browser what this is, where its class does not: a heading, a list, a drawn button. */
    accessibilityRole(role: Bindable<AccessibilityRole>): this;
  }
}

/** The editor does not show metadata whose name starts with an underscore. */
const META = "_accessibility_role";

export function setRole(control: Control, role: AccessibilityRole): void {
  control.setMeta(META, role);
}

export function roleOf(control: Control): AccessibilityRole | undefined {
  return control.hasMeta(META) ? (control.getMeta(META) as AccessibilityRole) : undefined;
}

export function accessibilityModifiers(): void {
  defineModifier(Control, "accessibilityRole", {
    order: Order.style,
    key: () => "accessibilityRole",
    apply: (control, [role], scope) =>
      bindValue(scope, "accessibilityRole", role, (value) =>
        control.setMeta(META, oneOf("accessibilityRole", value, ROLES)),
      ),
  });
}
