// A class's fields as the engine and GDScript see them: in snake_case, with a signal standing for its value.
import { VariantType } from "../../godot/index.js";
import {
  TypedVariant,
  camelCase,
  engineClass,
  engineClassName,
  runNested,
  snakeCase,
  variantTypeOf,
  type EngineClass,
  type EngineObject,
  type ScriptFields,
  type ScriptProperty,
} from "../../godot/internal.js";
import { isSignal, isWritable } from "../../reactive/index.js";
import { ownLevels } from "../classes/class-methods.js";
import type { ExportInfo } from "../classes/export-hints.js";
import { infoOf } from "../classes/exported.js";
import { runMethod } from "./methods.js";

const [STORED_AND_SHOWN, GROUP, SCRIPT_VARIABLE, NIL_IS_VARIANT] = [6, 1 << 6, 1 << 12, 1 << 17];

/** The engine's list of these exported values, with a heading before each group. */
export function exportedProperties(entries: readonly (ExportInfo & { readonly name: string })[]): ScriptProperty[] {
  return entries.flatMap(({ name, variantType: type, hint, hintString, hints: { group = "" } }, at) => {
    const className = type === VariantType.object ? hintString : undefined;
    const property = {
      name: snakeCase(name),
      type,
      hint,
      hintString,
      className,
      usage: STORED_AND_SHOWN | SCRIPT_VARIABLE,
    };
    const isNewGroup = group !== (entries[at - 1]?.hints.group ?? "");
    return isNewGroup ? [{ name: group, type: VariantType.nil, usage: GROUP }, property] : [property];
  });
}

/** A whole number would otherwise reach GDScript as an int, and divide as one. */
export function exportedVariant({ variantType }: ExportInfo, value: unknown): unknown {
  return variantType === VariantType.float ? new TypedVariant(variantType, value) : value;
}

/** A field that holds what cannot cross into the engine reads as null. */
function variantOf(held: unknown): unknown {
  const info = infoOf(held);
  const value = isSignal(held) ? held.peek() : held;
  try {
    variantTypeOf(value);
  } catch {
    return null;
  }
  return info ? exportedVariant(info, value) : (value ?? null);
}

const read = (self: EngineObject, field: string): unknown => runMethod(self, () => variantOf(Reflect.get(self, field)));

function write(self: EngineObject, field: string, value: unknown): void {
  runMethod(self, () => {
    const held: unknown = Object.getOwnPropertyDescriptor(self, field)?.value;
    if (isWritable(held)) held.value = value;
    else if (isSignal(held) || !Reflect.set(self, field, value))
      throw new TypeError(`the field "${field}" is read-only.`);
  });
}

export function scriptFields(type: EngineClass): ScriptFields {
  const descriptors = ownLevels(type).flatMap((level) => Object.entries(Object.getOwnPropertyDescriptors(level)));
  const accessors = descriptors.filter(([, { get }]) => get).map(([name]) => name);
  const spellings = new Map<string, string>();

  const isField = (self: EngineObject, field: string): boolean =>
    (Object.hasOwn(self, field) || accessors.includes(field)) &&
    field !== "~handle" &&
    field !== "script" &&
    !(field in engineClass(engineClassName(self)).prototype);

  function fieldOf(self: EngineObject, name: string): string | undefined {
    let field = spellings.get(name);
    if (field === undefined && !name.includes("/")) spellings.set(name, (field = camelCase(name)));
    return field !== undefined && isField(self, field) ? field : isField(self, name) ? name : undefined;
  }

  return {
    has: (self, name) => fieldOf(self, name) !== undefined,
    get(self, name) {
      const field = fieldOf(self, name);
      return field && (runNested(read, [self, field]) ?? null);
    },
    set(self, name, value) {
      const field = fieldOf(self, name);
      if (field !== undefined) runNested(write, [self, field, value]);
      return field !== undefined;
    },
    list(self) {
      const fields = Object.keys(self).filter((field) => isField(self, field));
      const infos = fields.map((name) => ({ name, info: infoOf(Object.getOwnPropertyDescriptor(self, name)?.value) }));
      const plain = [
        ...infos.filter(({ info }) => !info).map(({ name }) => name),
        ...accessors.filter((name) => isField(self, name)),
      ];
      return [
        ...exportedProperties(infos.flatMap(({ name, info }) => (info ? [{ ...info, name }] : []))),
        ...plain.map((name) => ({
          name: snakeCase(name),
          type: VariantType.nil,
          usage: SCRIPT_VARIABLE | NIL_IS_VARIANT,
        })),
      ];
    },
  };
}
