import { toError } from "../common/report.js";
import { coercerFor, typeSpec, TypedVariant } from "../godot/internal.js";
import { VariantType, type GodotObject } from "../godot/index.js";
import { areFinite, partType, partsOf } from "./parts.js";

/** Properties that are another's value in other units. */
const SAME_AS: Readonly<Record<string, string>> = {
  quaternion: "rotation",
  volume_linear: "volume_db",
  progress_ratio: "progress",
  visible_ratio: "visible_characters",
  ratio: "value",
};

const channels = new Map<string, string>();
const coercers: ((value: unknown) => unknown)[] = [];

function channelOf(property: string): string {
  let channel = channels.get(property);
  if (channel === undefined) {
    const local = property.replace(/^global_|_degrees$/g, "");
    channels.set(property, (channel = Object.hasOwn(SAME_AS, local) ? SAME_AS[local] : local));
  }
  return channel;
}

function coercerOf(type: VariantType): (value: unknown) => unknown {
  const [name] = Object.entries(VariantType).find(([, other]) => other === type) as [string, VariantType];
  return coercerFor(typeSpec(type === VariantType.int ? "i64" : name));
}

/** One thing that can be animated: a property of an object, or one number of that property. */
export class Slot {
  constructor(
    readonly target: GodotObject,
    readonly property: string,
    readonly type: VariantType,
    readonly part?: string,
    /** As the engine's `Tween` takes it. */
    readonly path = part ? `${property}:${part}` : property,
  ) {}

  /** One of `partsOf(type)`. */
  narrow(part: string): Slot {
    return new Slot(this.target, this.property, partType(this.type), part);
  }

  /** The slots of its numbers, if they can move separately. */
  split(): Slot[] {
    return this.type === VariantType.quaternion ? [] : partsOf(this.type).map((part) => this.narrow(part));
  }

  /** Whether writing one changes the other. */
  overlaps(other: Slot): boolean {
    if (this.target !== other.target || channelOf(this.property) !== channelOf(other.property)) return false;
    return !this.part || !other.part || this.part === other.part;
  }

  equals(other: Slot): boolean {
    return this.target === other.target && this.path === other.path;
  }

  /** A user's value in the slot's own type. Errors call the slot `name`. */
  check(name: string, value: unknown): unknown {
    try {
      const checked = (coercers[this.type] ??= coercerOf(this.type))(value);
      if (areFinite(this.type, checked)) return checked;
      throw new RangeError(`expected a finite value, got ${String(checked)}`);
    } catch (error) {
      throw new TypeError(`${name}: ${toError(error).message}`, { cause: error });
    }
  }

  /** The engine refuses an int as the goal of a float. */
  tag(value: unknown): unknown {
    return new TypedVariant(this.type, value);
  }

  read(): unknown {
    return this.target.getIndexed(this.path);
  }

  write(value: unknown): void {
    this.target.setIndexed(this.path, this.tag(value));
  }
}

/** A value for a slot. */
export interface Goal {
  readonly slot: Slot;
  readonly value: unknown;
}
