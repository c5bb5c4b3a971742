/** Which of a language's forms a count takes. */
export interface PluralRule {
  /** As gettext writes it. */
  readonly text: string;
  readonly forms: number;
  formOf(count: number): number;
}

type Expression = (n: number) => number;
type Operator = (a: number, b: number) => number | boolean;

/** C's operators, the loosest first. */
const LEVELS: ReadonlyArray<Record<string, Operator | undefined>> = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

/** The longest real rule, Cornish, has about 400 characters. */
const LONGEST_RULE = 1000;
const MOST_FORMS = 20;
const COUNTS_TRIED = 200;

export const ENGLISH_RULE = "nplurals=2; plural=(n != 1);";

function compile(source: string, refuse: (why: string) => never): Expression {
  const tokens: string[] = source.match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? [];
  let at = 0;
  const unexpected = (): never => refuse(at < tokens.length ? `"${tokens[at]}" is out of place` : "it is cut short");
  const takes = (token: string): boolean => tokens[at] === token && ++at > 0;

  function operand(): Expression {
    if (takes("n")) return (n) => n;
    if (takes("!")) {
      const inner = operand();
      return (n) => Number(!inner(n));
    }
    if (takes("(")) {
      const inner = choice();
      return takes(")") ? inner : unexpected();
    }
    const number = /^\d/.test(tokens[at]) ? Number(tokens[at++]) : unexpected();
    return () => number;
  }

  function binary(level: number): Expression {
    if (level === LEVELS.length) return operand();
    let result = binary(level + 1);
    for (let operator; (operator = LEVELS[level][tokens[at]]);) {
      at++;
      const [apply, left, right] = [operator, result, binary(level + 1)];
      result = (n) => Number(apply(left(n), right(n)));
    }
    return result;
  }

  function choice(): Expression {
    const test = binary(0);
    if (!takes("?")) return test;
    const yes = choice();
    const no = takes(":") ? choice() : unexpected();
    return (n) => (test(n) ? yes(n) : no(n));
  }

  const expression = choice();
  return at === tokens.length ? expression : unexpected();
}

/** Gettext's rules are for whole numbers from 0 up. A fraction is treated like 2, a plural in every language. */
export function wholeCount(count: number): number {
  const size = Math.abs(count);
  if (!Number.isInteger(size)) return 2;
  // The engine counts in 32 bits. Rules look at the last six digits at most.
  return size < 2 ** 31 ? size : 1e6 + (size % 1e6);
}

/** Reads a rule such as `nplurals=2; plural=(n > 1);`. `where` starts its errors. */
export function parsePluralRule(text: string, where: string): PluralRule {
  const refuse = (why: string): never => {
    throw new Error(`${where}: the plural rule cannot be used, as ${why}. It should read like "${ENGLISH_RULE}".`);
  };
  if (text.length > LONGEST_RULE) refuse(`it has more than ${LONGEST_RULE} characters`);
  const [, written, source] = /nplurals\s*=\s*(\d+)\s*;\s*plural\s*=([^;]*)/.exec(text) ?? refuse("a part is missing");
  const forms = Number(written);
  if (forms > MOST_FORMS) refuse(`it has more than ${MOST_FORMS} forms`);
  const expression = compile(source, refuse);
  const isForm = (form: number): boolean => form >= 0 && form < forms;
  for (let n = 0; n <= COUNTS_TRIED; n++) {
    if (!isForm(expression(n))) refuse(`a count of ${n} takes form ${expression(n)}, and nplurals is ${forms}`);
  }
  return {
    text: `nplurals=${forms}; plural=${source.trim()};`,
    forms,
    formOf(count) {
      const form = expression(wholeCount(count));
      return isForm(form) ? form : forms - 1;
    },
  };
}
