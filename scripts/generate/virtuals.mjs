// The methods that the engine calls on a script, as declarations and as the little that is needed at run time.
import { camelCase, classes } from "./model.mjs";
import { inputType, resultType } from "./types.mjs";

/** Those that every class has at run time, so that `super` can call them. They are declared with their documentation. */
const DECLARED_BY_HAND =
  /^(Node\._(enter_tree|exit_tree|ready|(physics_)?process|\w*input)|CanvasItem\._draw|Control\._gui_input)$/;

export const virtualName = (name) => `_${camelCase(name.slice(1))}`;

/** As for signals, an object argument is typed without null. */
const argumentType = (type) => resultType(classes.has(type) ? `${type}!` : type);

export function virtualLines({ name: owner, virtuals }, identifier) {
  return virtuals
    .filter(({ name }) => !DECLARED_BY_HAND.test(`${owner}.${name}`))
    .map(({ name, parameters, result }) => {
      const list = parameters.map((one) => `${identifier(one.name)}: ${argumentType(one.type)}`);
      return `${virtualName(name)}?(${list.join(", ")}): ${inputType(result)};`;
    });
}

/** The engine converts between the kinds of number, text and array by itself. A tuple or an enum's name needs its type. */
const needsType = (type) => inputType(type).includes("Like") || /^([#%]|Packed)/.test(type);

export function virtualsModule() {
  const rows = [...classes.values()].flatMap(({ name, editor, virtuals }) => {
    const typed = virtuals.filter(({ result }) => needsType(result) && result !== "Dictionary");
    const text = typed.map((one) => `${one.name} ${one.result}`).join(",");
    return typed.length > 0 && !editor ? [`${name}:"${text}",\n`] : [];
  });
  return `export const virtualResults = {\n${rows.join("")}};\n`;
}

export const virtualsDeclarations = `/** By class: the virtual methods whose results need their type, as "_name Type,_name Type". */
export declare const virtualResults: Readonly<Record<string, string | undefined>>;
`;
