// Writes engine-api-values.json, the names and types of the value types' members, for the engine agreement test.
import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";

const VALUE_TYPE = /^(Vector[234]i?|Rect2i?|Transform[23]D|Plane|Quaternion|AABB|Basis|Projection|Color|RID)$/;
/** Operators that every Variant has, and that JavaScript has no method for. */
const UNIVERSAL = ["in", "not", "and", "or", "xor", "unary+"];

const [source] = process.argv.slice(2);
if (!source) {
  console.error("Usage: node scripts/extract-value-api.mjs <path to extension_api.json>");
  process.exit(1);
}

const parameters = (list = []) =>
  list.map(({ name, type, default_value }) => `${name}${default_value ? "?" : ""}:${type}`).join(" ");
const signatures = (methods) =>
  Object.fromEntries(methods.map((method) => [method.name, parameters(method.arguments)]));

const table = {};
for (const type of JSON.parse(readFileSync(source, "utf8")).builtin_classes) {
  if (!VALUE_TYPE.test(type.name)) continue;
  const { members = [], constants = [], enums = [], methods, operators, constructors } = type;
  table[type.name] = {
    members: members.map(({ name }) => name),
    constants: [...constants, ...enums.flatMap(({ values }) => values)].map(({ name }) => name).join(" "),
    constructors: constructors.map((form) => parameters(form.arguments)),
    operators: operators
      .filter(({ name, right_type }) => !UNIVERSAL.includes(name) && right_type !== "Variant")
      .map(({ name, right_type = "" }) => `${name} ${right_type}`.trim()),
    methods: signatures(methods.filter((method) => !method.is_static)),
    statics: signatures(methods.filter((method) => method.is_static)),
  };
}

const target = new URL("engine-api-values.json", import.meta.url);
writeFileSync(target, await format(JSON.stringify(table), { ...(await resolveConfig(target)), parser: "json" }));
