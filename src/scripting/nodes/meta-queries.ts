import { describe } from "../../common/describe.js";
import { listChoices } from "../../common/suggest.js";
import { extendClass, isSameData } from "../../godot/internal.js";
import type { Node } from "../../godot/index.js";
import { kindTest, label, type NodeKind } from "./kinds.js";

interface Primitives {
  number: number;
  string: string;
  boolean: boolean;
}

interface Meta {
  readonly key: string;
  readonly value: unknown;
}

declare module "../../godot/generated/classes.js" {
  interface Node {
    /** This node and those below it whose metadata has this value. */
    queryMeta<T = Node>(meta: Meta, kind?: NodeKind<T>): T[];
    queryMeta<T = Node>(key: string, value: unknown, kind?: NodeKind<T>): T[];
    /** This node and those below it that have this metadata, whatever its value. */
    queryMetaKey<T = Node>(key: string, kind?: NodeKind<T>): T[];
    /** A metadata value, or null if it is missing or of another type: `"number"`, `"string"`, `"boolean"` or a class. */
    getMetaValue<K extends keyof Primitives>(key: string, type: K): Primitives[K] | null;
    getMetaValue<T = unknown>(key: string, type?: NodeKind<T>): T | null;
    getMetaValueOrThrow<K extends keyof Primitives>(key: string, type: K): Primitives[K];
    getMetaValueOrThrow<T = unknown>(key: string, type?: NodeKind<T>): T;
  }
}

type MetaType = keyof Primitives | NodeKind<unknown>;

function metaValue(node: Node, key: string, type: MetaType | undefined): unknown {
  const value = node.hasMeta(key) ? node.getMeta(key) : null;
  return (typeof type === "string" ? typeof value === type : kindTest(type)(value as Node)) ? value : null;
}

export function metaQueryMethods(): void {
  extendClass<Node>("Node", {
    queryMeta(key: string | Meta, value: unknown, kind?: NodeKind<Node>): Node[] {
      if (typeof key === "object") return this.queryMeta(key.key, key.value, value as NodeKind<Node>);
      return this.queryMetaKey(key, kind).filter((node) => isSameData(node.getMeta(key), value));
    },
    queryMetaKey(key: string, kind?: NodeKind<Node>): Node[] {
      return [this, ...this.getDescendants()].filter((node) => node.hasMeta(key)).filter(kindTest(kind));
    },
    getMetaValue(key: string, type?: MetaType): unknown {
      return metaValue(this, key, type);
    },
    getMetaValueOrThrow(key: string, type?: MetaType): unknown {
      const value = metaValue(this, key, type);
      if (value !== null) return value;
      if (!this.hasMeta(key))
        throw new Error(`${label(this)} has no metadata "${key}". It has ${listChoices(this.getMetaList())}.`);
      const expected = typeof type === "string" ? type : (type?.name ?? "value");
      throw new TypeError(
        `The metadata "${key}" of ${label(this)} is ${describe(this.getMeta(key))}, and no ${expected}.`,
      );
    },
  });
}
