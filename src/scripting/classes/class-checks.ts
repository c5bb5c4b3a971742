// Mistakes in a class that would otherwise do nothing, or the wrong thing, without a word.
import { reportError } from "../../common/report.js";
import { engineClass, engineClassName, type EngineObject } from "../../godot/internal.js";

const checked = new WeakSet<object>();
const failed = new WeakSet<object>();

/** Throws if a field hides a member of the engine class. A class that passes is not looked at again. */
export function checkFields(instance: EngineObject): void {
  const type = instance.constructor;
  if (checked.has(type)) return;
  const base = engineClass(engineClassName(instance));
  const name = Object.keys(instance).find((key) => key in base.prototype);
  if (name === undefined) return void checked.add(type);
  failed.add(type);
  const advice = name.startsWith("_")
    ? `Write it as a method: ${name}() { … }.`
    : `Rename it, or set this.${name} in the constructor.`;
  throw new TypeError(`the field "${name}" of ${type.name} hides ${base.name}.${name}. ${advice}`);
}

/** Fields exist only once the constructor has returned, which nothing tells of. */
export function checkFieldsSoon(instance: EngineObject): void {
  Promise.resolve()
    .then(() => failed.has(instance.constructor) || checkFields(instance))
    .catch(reportError);
}
