import type { FieldDefinition, ProjectData } from "./data.js";
import { fieldType } from "./fields.js";

const quote = (name: string): string =>
  JSON.stringify(name).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);

const union = (names: Iterable<string>): string => [...new Set(names)].map(quote).join(" | ") || "never";

function block(members: readonly string[]): string {
  if (members.length === 0) return "{}";
  return `{\n${members.map((member) => `${member.replace(/^/gm, "  ")};\n`).join("")}}`;
}

function fieldsBlock(fields: readonly FieldDefinition[]): string {
  return block(
    fields.map((field) => {
      const enumMember = field.enumName === undefined ? "" : `; enum: ${quote(field.enumName)}`;
      return `${quote(field.identifier)}: { type: ${quote(fieldType(field))}${enumMember} }`;
    }),
  );
}

/**
 * TypeScript that adds a project to `LDProjects`, under its path. It belongs in a file that is a module (one with an
 * `import` or `export`), beside any number of others.
 */
export function projectDeclaration(project: ProjectData): string {
  const identifiers = (items: Iterable<{ identifier: string }>): string =>
    union(Array.from(items, (item) => item.identifier));
  const names = block([
    `worlds: ${identifiers(project.worlds)}`,
    `levels: ${identifiers(project.worlds.flatMap((world) => world.levels))}`,
    `layers: ${identifiers(project.layers.values())}`,
    `tilesets: ${identifiers(project.tilesets.values())}`,
    `groups: ${union(project.collisionGroups)}`,
    `levelFields: ${fieldsBlock(project.levelFields)}`,
    `entities: ${block([...project.entities].map(([name, { fields }]) => `${quote(name)}: ${fieldsBlock(fields)}`))}`,
    `enums: ${block([...project.enums].map(([name, values]) => `${quote(name)}: ${union(values)}`))}`,
  ]);
  const projects = `interface LDProjects ${block([`${quote(project.path)}: ${names}`])}`;
  return `declare module "gdview/ldtk" {\n${projects.replace(/^/gm, "  ")}\n}\n`;
}
