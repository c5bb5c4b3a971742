import * as v from "valibot";
import { resolvePath } from "../../../common/paths.js";
import type { Box, FieldData, FieldDefinition, ProjectData, TileRectData } from "./data.js";
import * as schema from "./schema.js";

/** What a field's value may point to. */
export type FieldContext = Pick<ProjectData, "path" | "tilesets">;

const itemSchemas = new Map<string, v.GenericSchema>([
  ["Int", v.pipe(v.number(), v.integer())],
  ["Float", v.number()],
  ["Bool", v.boolean()],
  ["String", v.string()],
  ["Enum", v.string()],
  ["FilePath", v.string()],
  ["Color", schema.color],
  ["Point", schema.point],
  ["Tile", schema.tileRect],
  ["EntityRef", schema.reference],
]);

export function defineField(identifier: string, type: string): FieldDefinition {
  const itemType = /^Array<(.*)>$/.exec(type)?.[1];
  const single = itemType ?? type;
  const enumName = /^(?:Local|Extern)Enum\.(.*)$/.exec(single)?.[1];
  const kind = enumName !== undefined ? "Enum" : single === "Multilines" ? "String" : single;
  return { identifier, kind, isArray: itemType !== undefined, enumName };
}

/** `Int`, `Array<Enum>` and so on. */
export function fieldType({ kind, isArray }: Pick<FieldDefinition, "kind" | "isArray">): string {
  return isArray ? `Array<${kind}>` : kind;
}

/** Nothing when the tileset was deleted: the editor leaves such values in the file. */
export function tileRect(uid: number | null | undefined, region: Box, context: FieldContext): TileRectData | undefined {
  const tileset = context.tilesets.get(uid ?? NaN);
  return tileset && { tileset, region };
}

function readItem(kind: string, item: unknown, context: FieldContext, place: string): unknown {
  if (item === null || item === undefined) return undefined;
  const checked = schema.check(itemSchemas.get(kind) ?? v.unknown(), item, place);
  if (kind === "FilePath") return resolvePath(checked as string, context.path);
  if (kind !== "Tile") return checked;
  const { tilesetUid, x, y, w, h } = checked as v.InferOutput<typeof schema.tileRect>;
  return tileRect(tilesetUid, [x, y, w, h], context);
}

export function readField(field: FieldDefinition, value: unknown, context: FieldContext, owner: string): FieldData {
  const place = `${owner}, field "${field.identifier}"`;
  const items = field.isArray ? schema.check(v.array(v.unknown()), value, place) : [value];
  return { ...field, items: items.map((item) => readItem(field.kind, item, context, place)) };
}

/** The fields that are not null. */
export function readFields(fields: readonly schema.FieldJson[], context: FieldContext, owner: string): FieldData[] {
  return fields
    .filter((field) => field.__value !== null && field.__value !== undefined)
    .map((field) => readField(defineField(field.__identifier, field.__type), field.__value, context, owner));
}
