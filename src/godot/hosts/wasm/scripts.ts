import { reportError } from "../../../common/report.js";
import type { EngineObject } from "../../engine-object.js";
import { RefCounted } from "../../generated/classes.js";
import type { ScriptFields, ScriptInstance, ScriptMethod } from "../../script-instance.js";
import type { CFunction, EngineMemory } from "./engine-memory.js";
import { pointerOf, type Objects } from "./objects.js";
import { ScriptLists } from "./script-lists.js";
import type { Strings } from "./strings.js";
import type { Variants } from "./variants.js";

/** The members of a `GDExtensionScriptInstanceInfo3` that are filled in, by their place among its 26. */
const SLOTS = {
  set: 0,
  get: 1,
  properties: 2,
  freeProperties: 3,
  owner: 7,
  methods: 9,
  freeMethods: 10,
  hasMethod: 13,
  call: 15,
  notify: 16,
  mayFree: 19,
  script: 20,
  free: 25,
};
const SLOT_COUNT = 26;
const INVALID_METHOD = 1;

type Slot = keyof typeof SLOTS;

/** What the objects of one `ScriptInstance` share. */
interface Kind {
  readonly instance: ScriptInstance;
  readonly info: number;
  /** By the address of the name's text, which is the same wherever the engine holds that name. */
  readonly methods: Map<number, ScriptMethod>;
}

interface Attachment {
  readonly kind: Kind;
  readonly pointer: number;
  /** Absent for a reference-counted object, whose wrapper must stay collectable. */
  readonly wrapper: EngineObject | undefined;
}

/** Script instances. All share one set of C functions, and the engine tells them apart by an index. */
export class Scripts {
  readonly #memory: EngineMemory;
  readonly #strings: Strings;
  readonly #objects: Objects;
  readonly #variants: Variants;
  readonly #create: CFunction;
  readonly #setInstance: CFunction;
  readonly #functions: Record<Slot, number>;
  readonly #infos = new Map<string, number>();
  readonly #kinds = new WeakMap<ScriptInstance, Kind>();
  readonly #attachments: (Attachment | undefined)[] = [undefined];
  readonly #freeIds: number[] = [];
  readonly #names = new Map<number, string>();

  constructor(memory: EngineMemory, strings: Strings, objects: Objects, variants: Variants) {
    this.#memory = memory;
    this.#strings = strings;
    this.#objects = objects;
    this.#variants = variants;
    this.#create = memory.lookUp("script_instance_create3");
    this.#setInstance = memory.lookUp("object_set_script_instance");
    this.#functions = this.#addFunctions(new ScriptLists(memory, strings));
  }

  attach(wrapper: EngineObject, instance: ScriptInstance): number {
    const isCounted = wrapper instanceof RefCounted;
    const pointer = pointerOf(wrapper);
    const kind = this.#kinds.get(instance) ?? this.#addKind(instance);
    const id = this.#freeIds.pop() ?? this.#attachments.length;
    this.#attachments[id] = { kind, pointer, wrapper: isCounted ? undefined : wrapper };
    if (isCounted) this.#objects.keepWhileShared(wrapper);
    const address = this.#create(kind.info, id);
    this.#setInstance(pointer, address);
    return address;
  }

  #addKind(instance: ScriptInstance): Kind {
    const keyOf = (name: string): number => this.#memory.word(this.#strings.name(name));
    const methods = new Map(Array.from(instance.methods, ([name, method]) => [keyOf(name), method]));
    const absent: Slot[] = instance.fields ? [] : ["set", "get", "properties"];
    if (!instance.notify) absent.push("notify");
    const kind = { instance, methods, info: this.#infoWithout(absent) };
    this.#kinds.set(instance, kind);
    return kind;
  }

  #infoWithout(absent: readonly Slot[]): number {
    let info = this.#infos.get(absent.join());
    if (info === undefined) {
      const words = new Uint32Array(SLOT_COUNT);
      for (const slot of Object.keys(SLOTS) as Slot[])
        if (!absent.includes(slot)) words[SLOTS[slot]] = this.#functions[slot];
      this.#infos.set(absent.join(), (info = this.#memory.allocate(words.byteLength)));
      this.#memory.fresh.u32.set(words, info >> 2);
    }
    return info;
  }

  #at(id: number): Attachment {
    return this.#attachments[id] as Attachment;
  }

  /** Undefined while a reference-counted object is destroyed. */
  #selfOf({ wrapper, pointer }: Attachment): EngineObject | undefined {
    return wrapper ?? this.#objects.countedWrapper(pointer);
  }

  #nameAt(at: number): string {
    const key = this.#memory.word(at);
    let name = this.#names.get(key);
    if (name !== undefined) return name;
    name = this.#strings.stringName.read(at, 0);
    if (this.#strings.keptName(name) !== undefined) this.#names.set(key, name);
    return name;
  }

  /** Converting a value can throw, and nothing may unwind through the engine. */
  #withFields(id: number, use: (fields: ScriptFields, self: EngineObject) => number): number {
    const attachment = this.#at(id);
    const self = this.#selfOf(attachment);
    try {
      return self ? this.#memory.framed(() => use(attachment.kind.instance.fields as ScriptFields, self)) : 0;
    } catch (error) {
      reportError(error);
      return 0;
    }
  }

  #call(id: number, name: number, list: number, count: bigint, result: number, error: number): void {
    const memory = this.#memory;
    const attachment = this.#at(id);
    const method = attachment.kind.methods.get(memory.word(name));
    const self = method && this.#selfOf(attachment);
    if (!method || !self) return memory.setWord(error, INVALID_METHOD);
    const { top } = memory;
    try {
      const value = method.call(self, this.#variants.readList(list, Number(count)));
      if (value !== undefined) this.#variants.write(result, value, 0);
    } catch (thrown) {
      reportError(thrown);
    }
    memory.top = top;
    memory.setWord(error, 0);
  }

  #notify(id: number, what: number): void {
    const attachment = this.#at(id);
    const self = this.#selfOf(attachment);
    if (self) attachment.kind.instance.notify?.(self, what);
  }

  #free(id: number): void {
    const { kind, wrapper } = this.#at(id);
    this.#attachments[id] = undefined;
    this.#freeIds.push(id);
    if (wrapper) kind.instance.detached?.(wrapper);
  }

  #addFunctions(lists: ScriptLists): Record<Slot, number> {
    const [memory, variants] = [this.#memory, this.#variants];
    const add = memory.link.addFunction;
    const freeList = add((_id: number, list: number) => memory.link.free(list), "iii");
    const set = (id: number, name: number, value: number): number =>
      this.#withFields(id, (fields, self) => {
        const field = this.#nameAt(name);
        // The engine offers every property here first. One of its own need not be read.
        return Number(fields.has(self, field) && fields.set(self, field, variants.read(value, 0)));
      });
    const get = (id: number, name: number, result: number): number =>
      this.#withFields(id, (fields, self) => {
        const value = fields.get(self, this.#nameAt(name));
        if (value === undefined) return 0;
        variants.destroy(result);
        variants.write(result, null, 0);
        variants.write(result, value, 0);
        return 1;
      });
    const properties = (id: number, count: number): number => {
      memory.setWord(count, 0);
      return this.#withFields(id, (fields, self) => {
        const list = fields.list(self);
        const block = lists.properties(list);
        memory.setWord(count, list.length);
        return block;
      });
    };
    const methods = (id: number, count: number): number => {
      const { instance } = this.#at(id).kind;
      memory.setWord(count, instance.methods.size);
      return lists.methods(instance.methods);
    };
    return {
      set: add(set, "iii", "i"),
      get: add(get, "iii", "i"),
      properties: add(properties, "ii", "i"),
      freeProperties: freeList,
      owner: add((id: number) => this.#at(id).pointer, "i", "i"),
      methods: add(methods, "ii", "i"),
      freeMethods: freeList,
      hasMethod: add((id: number, name: number) => Number(this.#at(id).kind.methods.has(memory.word(name))), "ii", "i"),
      call: add(this.#call.bind(this), "iiijii"),
      notify: add(this.#notify.bind(this), "iii"),
      mayFree: add(() => 1, "i", "i"),
      script: add((id: number) => pointerOf(this.#at(id).kind.instance.script()), "i", "i"),
      free: add(this.#free.bind(this), "i"),
    };
  }
}
