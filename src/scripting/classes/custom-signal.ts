import { describe } from "../../common/describe.js";
import { EngineSignal, GodotObject, ScriptExtension } from "../../godot/index.js";
import { snakeCase } from "../../godot/internal.js";

/**
 * Declares a real engine signal. GDScript knows it by its snake_case name.
 *
 * ```ts
 * readonly healthChanged = customSignal<[health: number]>(this, "healthChanged");
 * ```
 */
export function customSignal<Args extends unknown[] = []>(object: GodotObject, name: string): EngineSignal<Args> {
  if (!(object instanceof GodotObject) || typeof name !== "string" || name === "") {
    throw new TypeError(`customSignal needs an object and a name, not ${describe(object)} and ${describe(name)}.`);
  }
  const engineName = snakeCase(name);
  if (object.hasSignal(engineName)) {
    // In the editor a script lists the signals of its class, so that they can be connected there.
    const script = object.getScript();
    if (script instanceof ScriptExtension && script.hasScriptSignal(engineName))
      return new EngineSignal(object, engineName);
    throw new TypeError(`${object.constructor.name} has a signal "${name}" already. Give yours another name.`);
  }
  object.addUserSignal(engineName);
  return new EngineSignal(object, engineName);
}
