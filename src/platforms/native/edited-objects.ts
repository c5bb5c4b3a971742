// The objects that have one script in the editor. A tool runs there. Any other gets a placeholder, which keeps its values.
import { bridge } from "../../godot/hosts/native/index.js";
import { GodotObject, Node, VariantType, instanceFromId, type Script } from "../../godot/index.js";
import { TypedVariant, attachScript, attachedTo, createScript, type ScriptProperty } from "../../godot/internal.js";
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
  readonly #hadInstance = new WeakSet<GodotObject>();

  constructor(script: Script) {
    this.#script = script;
  }

  get isInUse(): boolean {
    return this.#placeholders.size + this.#tools.size > 0;
  }

  /** Returns the wrapper to make the instance on. Undo and redo give a node a script that it has had before. */
  addTool(given: GodotObject): GodotObject {
    const object = this.#hadInstance.has(given) ? withNewWrapper(given) : given;
    this.#hadInstance.add(object);
    this.#tools.add(object.getInstanceId());
    return object;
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
    const tools = new Set(this.#tools);
    this.#tools.clear();
    for (const [address, id] of [...this.#placeholders]) {
      if (isTool) tools.add(id);
      else this.#update(address, instanceFromId(id) as GodotObject, outline);
    }
    for (const id of tools) this.#restart(id, outline);
  }

  /** The engine drops a value of another type than its property's, even an int for a float. */
  #update(address: number, object: GodotObject, outline: Outline): void {
    const floats = valuesOf(object, outline).filter(([, value]) => value instanceof TypedVariant);
    this.#describe(address, outline);
    for (const [name, value] of floats) object.set(name, value);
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
  #restart(id: Id, outline: Outline): void {
    const old = instanceFromId(id);
    if (old?.getScript() !== this.#script) return;
    const values = valuesOf(old, outline);
    if (old instanceof Node && old.isInsideTree()) callIfAny(old, "_exit_tree");
    // With no script at all, an instance of a class would get its own back.
    const blank = createScript();
    attachScript(old, { script: () => blank, methods: new Map() });
    const object = withNewWrapper(old);
    object.setScript(this.#script);
    // A component lists what it exports only once it runs, so `set` would refuse the names.
    const fields = this.#script.isTool() ? attachedTo(object)?.instance.fields : undefined;
    for (const [name, value] of values)
      if (!fields?.set(object, name, value instanceof TypedVariant ? value.value : value)) object.set(name, value);
    if (object instanceof Node && object.isInsideTree())
      for (const name of ["_enter_tree", "_ready"]) callIfAny(object, name);
    object.notifyPropertyListChanged();
  }
}

/** All that an instance has built or started ends with its wrapper. */
function withNewWrapper(object: GodotObject): GodotObject {
  const id = object.getInstanceId();
  bridge().disown(object);
  return instanceFromId(id) as GodotObject;
}

function callIfAny(node: Node, method: string): void {
  if ((node.getScript() as Script).isTool() && node.hasMethod(method)) node.call(method);
}

/** The values that an object has for what the outline exports. */
function valuesOf(object: GodotObject, { properties, defaults }: Outline): (readonly [string, unknown])[] {
  const names = new Set(object.getPropertyList().map(({ name }) => name));
  return properties.flatMap(({ name, type }) => {
    if (!names.has(name) || !defaults.has(name)) return [];
    const value = object.get(name);
    return [
      [name, type === VariantType.float && typeof value === "number" ? new TypedVariant(type, value) : value] as const,
    ];
  });
}
