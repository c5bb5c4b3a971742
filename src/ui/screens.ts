// The public names of what makes a whole app out of views: screens, overlays, focus, loading and layout animation.
export type { AccessibilityRole } from "./accessibility/role.js";
export { asyncValue, type AsyncValue } from "./async/async-value.js";
export { Await, type AwaitOptions } from "./async/await.js";
export { Boundary, type BoundaryOptions } from "./async/boundary.js";
export type { FocusScopeOptions } from "./focus/modifiers.js";
export type { LayoutAnimationOptions } from "./motion/modifiers.js";
export { reducedMotion } from "./motion/reduced-motion.js";
export { createNavigation, type Navigation } from "./navigation/navigation.js";
export { NavigationStack, type NavigationStackOptions } from "./navigation/stack.js";
export type { ScreenTransition } from "./navigation/transition.js";
export { confirm, type ConfirmOptions } from "./overlays/confirm.js";
export type { ContextMenuOptions } from "./overlays/context-menu.js";
export type { SheetPlacement, Side as OverlaySide } from "./overlays/placement.js";
export type { OverlayContent, OverlayOptions, PopoverOptions, SheetOptions } from "./overlays/sheet.js";
export type { Message as OverlayMessage } from "./overlays/text.js";
export { toast, type ToastOptions } from "./overlays/toast.js";
export type { TooltipOptions } from "./overlays/tooltip.js";
