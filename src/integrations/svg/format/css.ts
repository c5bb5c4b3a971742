import type { Budget } from "./limits.js";
import type { XmlElement } from "./xml.js";

export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly important: boolean;
}

/** One compound selector, and how it relates to the one on its left. */
interface Step {
  readonly combinator: string;
  readonly tests: ((element: XmlElement) => boolean)[];
}

export interface Rule {
  readonly steps: readonly Step[];
  readonly specificity: number;
  readonly declarations: readonly Declaration[];
}

const COMMENT = /\/\*[^]*?(?:\*\/|$)/g;
const SELECTOR_TOKEN =
  /\s*([>+~])\s*|(\s+)|([.#:]?)((?:[\w\u0080-\uffff-]|\\.)+)|\*|\[\s*([\w:-]+)\s*(?:([~^$*]?=)\s*["']?([^"'\]]*)["']?\s*)?\]/y;

const words = (text = ""): string[] => text.split(/\s+/);

const ATTRIBUTE_TESTS: Record<string, (actual: string, wanted: string) => boolean> = {
  "=": (actual, wanted) => actual === wanted,
  "~=": (actual, wanted) => words(actual).includes(wanted),
  "^=": (actual, wanted) => actual.startsWith(wanted),
  "$=": (actual, wanted) => actual.endsWith(wanted),
  "*=": (actual, wanted) => actual.includes(wanted),
};

function hasPseudoClass(element: XmlElement, name: string): boolean {
  const siblings = element.parent?.children ?? [element];
  if (name === "first-child") return siblings[0] === element;
  if (name === "last-child") return siblings[siblings.length - 1] === element;
  return name === "root" && !element.parent;
}

export function parseDeclarations(text: string): Declaration[] {
  return text
    .replace(COMMENT, "")
    .split(";")
    .flatMap((entry) => {
      const colon = entry.indexOf(":");
      if (colon < 0) return [];
      const name = entry.slice(0, colon).trim();
      const [value, ...flags] = entry.slice(colon + 1).split(/!\s*important/i);
      const property = name.startsWith("--") ? name : name.toLowerCase();
      return [{ property, value: value.trim(), important: flags.length > 0 }];
    });
}

function parseRule(selector: string, declarations: Declaration[]): Rule[] {
  const steps: Step[] = [{ combinator: "", tests: [] }];
  let specificity = 0;
  for (SELECTOR_TOKEN.lastIndex = 0; SELECTOR_TOKEN.lastIndex < selector.length;) {
    const token = SELECTOR_TOKEN.exec(selector);
    if (!token) return [];
    const [, combinator, space, sigil, escaped, attribute, operator, wanted] = token;
    const { tests } = steps[steps.length - 1];
    if (combinator || space) steps.push({ combinator: combinator ?? " ", tests: [] });
    else if (attribute) {
      specificity += 1e3;
      tests.push(({ attributes: { [attribute]: actual } }) => {
        return actual !== undefined && (!operator || ATTRIBUTE_TESTS[operator](actual, wanted));
      });
    } else if (escaped) {
      const name = escaped.replace(/\\(.)/g, "$1");
      specificity += sigil === "#" ? 1e6 : sigil ? 1e3 : 1;
      if (sigil === "#") tests.push((element) => element.attributes.id === name);
      else if (sigil === ":") tests.push((element) => hasPseudoClass(element, name));
      else if (sigil === "") tests.push((element) => element.name === name);
      else
        tests.push(({ attributes: { class: classes } }) => !!classes?.includes(name) && words(classes).includes(name));
    }
  }
  return selector === "" ? [] : [{ steps, specificity, declarations }];
}

/** The rules of a style sheet, weakest first. At-rules are skipped, so `@import` fetches nothing. */
export function parseStyleSheet(css: string): Rule[] {
  const text = css.replace(COMMENT, "").replace(/<!--|-->/g, "");
  const rules: Rule[] = [];
  let [depth, start, body] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === ";" && depth === 0) start = at + 1;
    else if (text[at] === "{" && depth++ === 0) body = at + 1;
    else if (text[at] === "}" && depth > 0 && --depth === 0) {
      const selectors = text.slice(start, body - 1).trim();
      start = at + 1;
      if (selectors.startsWith("@")) continue;
      const declarations = parseDeclarations(text.slice(body, at));
      for (const selector of selectors.split(",")) rules.push(...parseRule(selector.trim(), declarations));
    }
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

export function matches(element: XmlElement, rule: Rule, budget: Budget, index = rule.steps.length - 1): boolean {
  const { combinator, tests } = rule.steps[index];
  budget.spend("selectorTests", tests.length || 1);
  budget.check("depth", index);
  if (!tests.every((test) => test(element))) return false;
  if (index === 0) return true;
  const link = combinator === "+" || combinator === "~" ? "previous" : "parent";
  for (let other = element[link]; other; other = other[link]) {
    if (matches(other, rule, budget, index - 1)) return true;
    if (combinator === ">" || combinator === "+") break;
  }
  return false;
}
