import { camelCase, classes, enums, exportName, functions, lineage, singletons } from "./model.mjs";
import { exportedEnums, functionName } from "./runtime.mjs";
import { enumNamesType, inputType, resultType, signalArgumentType, typeImports } from "./types.mjs";
import { virtualLines } from "./virtuals.mjs";

const RESERVED =
  /^(class|default|enum|function|in|interface|new|var|with|package|arguments|delete|import|export|static|private|public|const|let|case|switch|this|super|extends|debugger|catch|try|do|for|if|else|while|return|void|yield|await|typeof|null)$/;

/** Results that are null only after a misuse that the engine reports. Typing them so would cost every caller a check. */
const NEVER_NULL =
  /^(Node\.(get_tree|get_viewport|get_window|duplicate)|SceneTree\.get_root|PackedScene\.instantiate|Resource\.duplicate\w*|\w+\.(get_world_[23]d|get_direct_space_state)|Viewport\.get_texture|(Image|ImageTexture|RegEx)\.(create\w*|get_region)|CharacterBody[23]D\.get_slide_collision)$/;

/** 64-bit results that really do pass 2^53, and then arrive as a bigint. */
const MAY_BE_BIGINT =
  /(instance|collider|object)_id$|^(get_u?64|decode_[su]64|get_seed|get_state|create_id\w*|text_to_id|get_resource_uid)$/;

/** Global functions that return whichever type they are given. */
const KEEPS_TYPE = /^(floor|ceil|round|abs|sign|snapped|lerp|wrap|max|min|clamp)$/;

const identifier = (name) => camelCase(name).replace(RESERVED, "$&_");

function resultOf(owner, name, type) {
  if (/^[iu]64$/.test(type) && MAY_BE_BIGINT.test(name)) return "number | bigint";
  return resultType(NEVER_NULL.test(`${owner}.${name}`) && classes.has(type) ? `${type}!` : type);
}

function signature(owner, { name, parameters, result, isVariadic }) {
  const list = parameters.map(
    (one) => `${identifier(one.name)}${one.fallback === undefined ? "" : "?"}: ${inputType(one.type)}`,
  );
  if (isVariadic) list.push("...rest: unknown[]");
  const text = `(${list.join(", ")}): ${resultOf(owner, name, result)}`;
  if (owner !== "" || !KEEPS_TYPE.test(name)) return text;
  const overload = (type) => text.replaceAll("unknown", type);
  return `${overload("number")};\nexport declare function ${name}<X extends V.ValueType>${overload("X")}`;
}

function propertyLines(owner, { name, type, result, getter, isReadOnly }) {
  const [member, out, input] = [camelCase(name), resultOf(owner, getter, result), inputType(type)];
  if (isReadOnly || out === input) return `${isReadOnly ? "readonly " : ""}${member}: ${out};`;
  return `get ${member}(): ${out};\n  set ${member}(value: ${input});`;
}

function signalLine({ name, parameters }) {
  const list = parameters.map((one) => `${identifier(one.name)}: ${signalArgumentType(one.type)}`);
  return `readonly ${camelCase(name)}: EngineSignal<[${list.join(", ")}]>;`;
}

const enumObject = (name) => `Readonly<Record<E.${enumNamesType(name)}, number>>`;

function staticLines({ name, enums: enumNames, constants, methods }) {
  // A subclass's enum may hide one of the same name, and TypeScript wants the static sides compatible.
  const enumType = (enumName) =>
    lineage(name)
      .filter((type) => type.enums.includes(enumName))
      .map((type) => enumObject(`${type.name}.${enumName}`))
      .join(" & ");
  return [
    ...enumNames.map((enumName) => `readonly ${enumName}: ${enumType(enumName)};`),
    ...Object.keys(constants).map((constant) => `readonly ${constant}: number;`),
    ...methods
      .filter((method) => method.isStatic)
      .map((method) => `${camelCase(method.name)}${signature(name, method)};`),
  ];
}

const block = (head, lines) => `${head} {\n${lines.map((line) => `  ${line}\n`).join("")}}`;
export const manualLink = (name) =>
  `/** @see https://docs.godotengine.org/en/4.6/classes/class_${name.toLowerCase()}.html */`;

function classDeclaration(type) {
  const { name, parent, instantiable, methods, properties, signals } = type;
  const [self, base] = [
    exportName(name),
    parent ? exportName(singletons.has(parent) ? "Object" : parent) : "EngineObject",
  ];
  const members = [
    ...properties.map((property) => propertyLines(name, property)),
    ...signals.map(signalLine),
    ...virtualLines(type, identifier),
    ...methods
      .filter((method) => !method.isStatic)
      .map((method) => `${method.name === "new" ? '"new"' : camelCase(method.name)}${signature(name, method)};`),
  ];
  if (singletons.has(name)) {
    return `${block(`export interface ${self} extends ${base}`, [...staticLines(type), ...members])}\n${manualLink(name)}\nexport declare const ${self}: ${self};`;
  }
  const writable = properties.filter((property) => !property.isReadOnly);
  const inputs = block(
    `interface ${self}Inputs${parent ? ` extends ${base}Inputs` : ""}`,
    writable.map((property) => `${camelCase(property.name)}: ${inputType(property.type)};`),
  );
  const lines = [
    "#private;",
    `readonly "~inputs": ${self}Inputs;`,
    ...staticLines(type).map((line) => `static ${line}`),
    ...members,
  ];
  return `${inputs}\n${manualLink(name)}\n${block(`export declare ${instantiable ? "" : "abstract "}class ${self} extends ${base}`, lines)}`;
}

export function classDeclarations() {
  return [
    `import { EngineObject } from "../engine-object.js";`,
    typeImports(".."),
    ...[...classes.values()].map(classDeclaration),
    ...exportedEnums.map((name) => `export declare const ${exportName(name)}: ${enumObject(name)};`),
    ...functions.map((one) => `export declare function ${functionName(one.name)}${signature("", one)};`),
    "export {};\n",
  ].join("\n");
}

export function enumNameDeclarations() {
  const union = (values) =>
    Object.keys(values)
      .map((name) => `"${name}"`)
      .join(" | ");
  return [
    "export type Flags<Name> = Name | number | readonly (Name | number)[];",
    ...[...enums].map(([name, values]) => `export type ${enumNamesType(name)} = ${union(values)};`),
    "",
  ].join("\n");
}
