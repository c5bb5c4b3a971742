// Whether anything but gdview can act in the engine: a script, a scene or an animation. Until then, gdview sees every
// call that matters to it, and need not ask.
import { application } from "../common/application.js";
import { intercept } from "./calls.js";
import { isInternalScript } from "./gdscript.js";

const foreignCode = (): { mayRun: boolean; listeners: (() => void)[] } => ({ mayRun: false, listeners: [] });

export function mayForeignCodeRun(): boolean {
  return application.part(foreignCode).mayRun;
}

/** Calls `listener` once, just before the first such code could run. */
export function onForeignCode(listener: () => void): void {
  application.part(foreignCode).listeners.push(listener);
}

export function noteForeignCode(): void {
  const state = application.part(foreignCode);
  state.mayRun = true;
  for (const listener of state.listeners.splice(0)) listener();
}

export function noticeForeignCode(): void {
  function before(name: string, isForeign: (self: unknown, args: unknown[]) => boolean = () => true): void {
    intercept(
      name,
      (call) =>
        (self, ...args) => (isForeign(self, args) && noteForeignCode(), call(self, ...args)),
    );
  }
  for (const name of [
    ...["PackedScene.instantiate", "InstancePlaceholder.create_instance", "AnimationMixer.add_animation_library"],
    ...["SceneTree.change_scene_to_file", "SceneTree.change_scene_to_packed", "GLTFDocument.generate_scene"],
    ...["ClassDB.instantiate", "Expression.execute"],
  ])
    before(name);
  before("GDScript.new", (script) => !isInternalScript(script));
  before("Object.set_script", (_, [script]) => !isInternalScript(script));
  before("Object.set", (_, [name]) => name === "script");
}
