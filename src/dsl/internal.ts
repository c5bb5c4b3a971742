// What other folders may use, and games may not.
export { arrange } from "./arrange.js";
export { placeBody } from "./build.js";
export { nodeView, resourceView } from "./builder.js";
export { redraw } from "./drawing.js";
export { defineModifier, type ApplyingModifier, type ExpandingModifier } from "./modifier-registry.js";
export { handlerOf, nameOf, sourceOf } from "./modifiers/arguments.js";
export { NodeScope, ObjectScope, declaredName, makeRoom, nearestScope, scopeOf } from "./object-scope.js";
export { Order, limitsOf } from "./order.js";
export { bindValue } from "./property-binding.js";
export { propertyModifier, propertyNames } from "./property-modifier.js";
export type { Presence } from "./regions/presence.js";
export { Region } from "./regions/region.js";
export { resourceResolver } from "./resource-view.js";
export { Run, type Entry } from "./run.js";
export type { ClassOf, Inputs, ResourceInput, SignalArgs, SignalName } from "./view-types.js";
export { BLUEPRINT, NO_STEPS, Recipe, createView, type Blueprint, type Step } from "./view.js";
