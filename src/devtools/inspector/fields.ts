// What can be seen and changed of a node.
import { listExports, type ExportChoice, type ExportHints } from "../../scripting/index.js";
import { scopeOf } from "../../dsl/internal.js";
import {
  lineage,
  membersOf,
  type PropertyRow,
  engineClassName,
  enumValues,
  camelCase,
  typeSpec,
} from "../../godot/internal.js";
import { catchEngineErrors } from "../../godot/assets/index.js";
import { VariantType, type Node } from "../../godot/index.js";

export interface Field {
  readonly name: string;
  readonly hints: Omit<ExportHints, "enum" | "flags">;
  /** The values of an enum, or the bits where `isFlags` is set. */
  readonly choices: readonly ExportChoice[];
  readonly isFlags: boolean;
  /** It follows a signal or a function, which will overwrite an edit. */
  readonly isBound: boolean;
  read(): unknown;
  readonly write?: (value: unknown) => void;
}

export interface FieldGroup {
  readonly title: string;
  readonly fields: readonly Field[];
}

const isOneBit = (value: number): boolean => value > 0 && value < 2 ** 31 && (value & (value - 1)) === 0;

/** What the engine prints belongs next to the field, not in the error overlay. */
function strictly<T>(work: () => T): T {
  const { result, errors } = catchEngineErrors(work);
  if (errors.length > 0) throw errors[0];
  return result;
}

function propertyField(node: Node, [engineName, type, , , isReadOnly]: PropertyRow): Field {
  const name = camelCase(engineName);
  const { variant, enumName, isBitField = false } = typeSpec(type);
  const values = enumName ? Object.entries(enumValues(enumName)) : [];
  return {
    name,
    hints: { integer: variant === VariantType.int, multiline: name === "text" },
    choices: values.filter(([, value]) => !isBitField || isOneBit(value)).map(([label, value]) => ({ label, value })),
    isFlags: isBitField,
    isBound: scopeOf(node)?.bindings?.some((binding) => binding.name === name) === true,
    read: () => strictly(() => Reflect.get(node, name)),
    write: isReadOnly ? undefined : (value) => void strictly(() => Reflect.set(node, name, value)),
  };
}

/** A node's exported values, under their headings. */
export function exportGroups(node: Node, title: string): FieldGroup[] {
  const groups = new Map<string, Field[]>();
  for (const { name, hints, choices, signal } of listExports(node)) {
    const heading = hints.group ? `${title} · ${hints.group}` : title;
    const write = (value: unknown): void => void (signal.value = value as never);
    const field = { name, hints, choices, isFlags: !!hints.flags, isBound: false, read: () => signal.peek(), write };
    groups.set(heading, [...(groups.get(heading) ?? []), field]);
  }
  return [...groups].map(([heading, fields]) => ({ title: heading, fields }));
}

/** The exported values, then whatever is bound, then the properties of each class from the node's own to `Node`. */
export function fieldGroups(node: Node): FieldGroup[] {
  const classes = lineage(engineClassName(node)).map((title) => ({
    title,
    fields: membersOf(title)
      .properties.filter(([name]) => camelCase(name) in node)
      .map((row) => propertyField(node, row)),
  }));
  const properties = new Map(classes.flatMap(({ fields }) => fields).map((field) => [field.name, field]));
  const bound = (scopeOf(node)?.bindings ?? []).map((binding): Field => {
    const read = (): unknown => (typeof binding.last === "symbol" ? undefined : binding.last);
    const { name } = binding;
    return properties.get(name) ?? { name, hints: {}, choices: [], isFlags: false, isBound: true, read };
  });
  const groups = [...exportGroups(node, "Exported"), { title: "Bound", fields: bound }, ...classes];
  return groups.filter(({ fields }) => fields.length > 0);
}
