// The objects that have one script in the editor. A tool runs there. Any other gets a placeholder, which keeps its values.
import { bridge } from "../../godot/hosts/native/index.js";
import { GodotObject, Node, instanceFromId, type Script } from "../../godot/index.js";
import type { ScriptProperty } from "../../godot/internal.js";
import type { Outline } from "./outline.js";

const CATEGORY = 128;

type Id = ReturnType<GodotObject["getInstanceId"]>;

/** As the engine's dictionaries describe a property. */
export function propertyInfo({ name, type, usage, hint = 0, hintString = "", className = "" }: ScriptProperty): object {
  return { name, type, usage, hint, hint_string: hintString, class_name: className };
}

export class EditedObjects {
  readonly #script: Script;
  /** Ids, since a resource must not be kept from being freed. */
  readonly #placeholders = new Map<number, Id>();
  readonly #tools = new Set<Id>();

  constructor(script: Script) {
    this.#script = script;
  }

  get isInUse(): boolean {
    return this.#placeholders.size + this.#tools.size > 0;
  }

  addTool(object: GodotObject): void {
    this.#tools.add(object.getInstanceId());
  }

  addPlaceholder(object: GodotObject, outline: Outline): number {
    const address = bridge().createPlaceholder(this.#script, object);
    this.#placeholders.set(address, object.getInstanceId());
    this.#describe(address, outline);
    return address;
  }

  removePlaceholder(address: number): void {
    this.#placeholders.delete(address);
  }

  refresh(outline: Outline, isTool: boolean): void {
    const outdated = [...this.#tools, ...(isTool ? this.#placeholders.values() : [])];
    this.#tools.clear();
    for (const address of this.#placeholders.keys()) this.#describe(address, outline);
    for (const id of outdated) this.#restart(id, outline);
  }

  #describe(address: number, { properties, defaults }: Outline): void {
    const path = this.#script.resourcePath;
    const heading = {
      name: path.slice(path.lastIndexOf("/") + 1),
      type: 0,
      usage: CATEGORY,
      hintString: path,
    } as const;
    const shown = properties.length > 0 ? [heading, ...properties] : [];
    bridge().updatePlaceholder(address, shown.map(propertyInfo), defaults);
  }

  /** Gives an object a new instance, with the values of its old one. */
  #restart(id: Id, { defaults }: Outline): void {
    const old = instanceFromId(id);
    if (old?.getScript() !== this.#script) return;
    const names = new Set(old.getPropertyList().map(({ name }) => name));
    const values = [...defaults.keys()].filter((name) => names.has(name)).map((name) => [name, old.get(name)] as const);
    if (old instanceof Node && old.isInsideTree()) callIfAny(old, "_exit_tree");
    old.setScript(null);
    // All that the old instance has built or started ends with its wrapper.
    bridge().disown(old);
    const object = instanceFromId(id) as GodotObject;
    object.setScript(this.#script);
    for (const [name, value] of values) object.set(name, value);
    if (object instanceof Node && object.isInsideTree())
      for (const name of ["_enter_tree", "_ready"]) callIfAny(object, name);
    object.notifyPropertyListChanged();
  }
}

function callIfAny(node: Node, method: string): void {
  if ((node.getScript() as Script).isTool() && node.hasMethod(method)) node.call(method);
}
