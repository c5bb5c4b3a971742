import api from "../../../scripts/engine-api-values.json";
import * as values from "../../../src/godot/values/index.js";
import { inputs } from "./inputs.js";

export const NAMES = [..."abcdefgh"];
export const TYPES = Object.keys(api);

const OPERATORS = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "mod",
  "==": "equals",
  "<": "lessThan",
  "<=": "lessThanOrEqual",
  ">": "greaterThan",
  ">=": "greaterThanOrEqual",
};
const TRANSFORMS = ["Quaternion", "Basis", "Transform2D", "Transform3D", "Projection"];

export const camelCase = (name) => name.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());

export const constantsOf = (type) => api[type].constants.split(" ").filter(Boolean);

/** The JavaScript names of all that the engine lists for `type`. */
export function listedMembers(type) {
  const { members, methods, statics } = api[type];
  return {
    instance: [...members, ...Object.keys(methods)].map(camelCase),
    onType: [...constantsOf(type), ...Object.keys(statics)].map(camelCase),
  };
}

/** The parameter lists of a signature: in full, and without its defaults. */
function variants(signature) {
  const all = signature
    .split(" ")
    .filter(Boolean)
    .map((parameter) => parameter.split(":"));
  const required = all.filter(([name]) => !name.endsWith("?"));
  const full = all.map(([name, type]) => [name.replace("?", ""), type]);
  return required.length < all.length ? [full, required] : [full];
}

/** The expression, its JavaScript twin, and whether that calls a method of the right operand. */
function operatorCall(type, operator, right) {
  if (operator === "unary-") return ["-a", (a) => a.neg()];
  if (operator === "!=") return ["a != b", (a, b) => !a.equals(b)];
  if (right.startsWith("Packed")) {
    const flat = (points) => points.flatMap((point) => point.toArray());
    const both = (a, b) =>
      [a.mul(new Float32Array(flat(b))), a.xformInv(new Float32Array(flat(b)))].map((packed) => [...packed]);
    return [`[Array(a * ${right}(b)), Array(${right}(b) * a)]`, both];
  }
  if (TRANSFORMS.includes(right) && right !== type) return ["a * b", (a, b) => b.xformInv(a), true];
  return [`a ${operator} b`, (a, b) => a[OPERATORS[operator]](b)];
}

/** Everything that can be done with `type`, as an engine expression over NAMES and as a JavaScript function. */
export function operationsOf(type) {
  const { members, constructors, operators, methods, statics } = api[type];
  const self = ["self", type];
  const list = (count, skip = 0) => NAMES.slice(skip, skip + count).join(", ");
  const operations = [];
  const add = (name, parameters, expression, run, swapped = false) => {
    const label = `${type}.${name}(${parameters
      .filter((one) => one !== self)
      .map((one) => one[1])
      .join(", ")})`;
    operations.push({ label, place: `${type}.${name}`, parameters, expression, run, swapped });
  };

  for (const name of members) add(name, [self], `a.${name}`, (a) => a[camelCase(name)]);
  for (const [parameters] of constructors.map(variants))
    add("new", parameters, `${type}(${list(parameters.length)})`, values[type]);
  for (const [operator, right = ""] of operators.map((text) => text.split(" "))) {
    add(operator, right ? [self, [right, right]] : [self], ...operatorCall(type, operator, right));
  }
  for (const [name, signature] of Object.entries(methods)) {
    for (const parameters of variants(signature)) {
      add(name, [self, ...parameters], `a.${name}(${list(parameters.length, 1)})`, (a, ...rest) =>
        a[camelCase(name)](...rest),
      );
    }
  }
  for (const [name, signature] of Object.entries(statics)) {
    for (const parameters of variants(signature)) {
      // An Expression reaches a static method only through a value.
      add(name, parameters, `${type}().${name}(${list(parameters.length)})`, values[type][camelCase(name)]);
    }
  }
  return operations;
}

/**
 * On coarse inputs these sit on a knife edge, such as a half turn that is as short one way as the other, where the
 * engine's answer depends on its rounding.
 */
const KNIFE_EDGE = /spherical_cubic|ok_hsl_h|pixels_per_meter|Transform3D\.looking_at/;

/** Seeded argument lists for an operation. */
export function argumentsFor({ place, parameters }, count) {
  const seed = [...place].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0, 1);
  const sources = [inputs(seed, false), inputs(seed, !KNIFE_EDGE.test(place))];
  return Array.from({ length: parameters.length === 0 ? 1 : count }, (_, round) => {
    const args = parameters.map(([name, type]) => sources[round % 2](type, `${place}.${name}`));
    // Chance alone would never compare a value with its equal.
    if (round % 5 === 4 && /equal|[=<>]|encloses/.test(place)) args[1] = args[0];
    return args;
  });
}

function numbersOf(value) {
  if (typeof value === "number") return [value];
  return Object.values(value).flatMap(numbersOf);
}

/** These magnify the engine's rounding errors. */
const ILL_CONDITIONED = /Quaternion\.angle_to|ok_hsl_s/;

/** Whether two results are the same, but for the engine's single precision. */
export function agree(ours, engines, place) {
  if (typeof ours === "bigint") return ours === BigInt(engines);
  if (typeof ours === "string" || typeof ours === "boolean" || ours === null || engines === null)
    return ours === engines;
  if (ours.constructor !== engines.constructor) return false;
  if (ours instanceof values.RID) return ours.equals(engines);
  const [mine, theirs] = [numbersOf(ours), numbersOf(engines)];
  const largest = Math.max(1, ...theirs.filter(Number.isFinite).map(Math.abs));
  const tolerance = /^Color\.to_/.test(place) ? 0 : largest * (ILL_CONDITIONED.test(place) ? 2e-3 : 1e-4);
  const gap = (a, b) => (place.endsWith("get_euler") ? Math.abs(2 * Math.sin((a - b) / 2)) : Math.abs(a - b));
  return (
    mine.length === theirs.length &&
    mine.every((value, index) => Object.is(value, theirs[index]) || gap(value, theirs[index]) <= tolerance)
  );
}
