import { type Cursor, NAME } from "./cursor.js";
import type { At, Expression, Operator, VariableUse } from "./syntax.js";

/** It bounds the depth of every walk over an expression. */
const MOST_PARTS = 500;

const NUMBER = /\d+(\.\d+)?/y;
const STRING = /"([^"\\]|\\.)*"/y;
const SIGN = /\|\||&&|[=!<]=|>=|>(?!>)|\/(?!\/)|[<+\-*%^]|(and|x?or|is|n?eq|[lg]te?)(?![\p{L}\p{N}_])/uy;

/** From the loosest to the tightest. In Yarn `and`, `or` and `xor` bind alike, from left to right. */
const LEVELS: ReadonlyArray<Readonly<Record<string, Operator | undefined>>> = [
  { "&&": "and", and: "and", "||": "or", or: "or", "^": "xor", xor: "xor" },
  { "==": "==", is: "==", eq: "==", "!=": "!=", neq: "!=" },
  { "<": "<", lt: "<", "<=": "<=", lte: "<=", ">": ">", gt: ">", ">=": ">=", gte: ">=" },
  { "+": "+", "-": "-" },
  { "*": "*", "/": "/", "%": "%" },
];

export function readVariable(cursor: Cursor): VariableUse {
  const { at } = cursor;
  if (!cursor.take("$")) cursor.expected("a variable such as $gold");
  return { kind: "variable", name: `$${cursor.name("the variable's name")}`, ...at };
}

class ExpressionReader {
  private parts = 0;

  constructor(private readonly cursor: Cursor) {}

  /** Reads operands that are joined by operators of at least this level. */
  read(least = 0): Expression {
    const { cursor } = this;
    let left = this.operand();
    for (;;) {
      const { at, offset } = cursor;
      const sign = cursor.match(SIGN) ?? "";
      const level = LEVELS.findIndex((operators) => sign in operators);
      const operator = level >= least ? LEVELS[level][sign] : undefined;
      if (!operator) {
        cursor.offset = offset;
        return left;
      }
      left = { kind: "operation", operator, args: [left, this.read(level + 1)], ...at };
    }
  }

  private operand(): Expression {
    const { cursor } = this;
    const { at } = cursor;
    if (++this.parts > MOST_PARTS) cursor.fail(`An expression may have ${MOST_PARTS} parts. Split this one.`);
    if (cursor.sees("$")) return readVariable(cursor);
    if (cursor.sees('"')) {
      const quoted = cursor.match(STRING) ?? cursor.fail("This text has no closing quote.");
      return { kind: "value", value: quoted.slice(1, -1).replace(/\\(["\\])/g, "$1"), ...at };
    }
    if (cursor.take("(")) {
      const inner = this.read();
      cursor.expect(")");
      return inner;
    }
    if (cursor.take("!") || cursor.takeWord("not")) {
      return { kind: "operation", operator: "not", args: [this.operand()], ...at };
    }
    if (cursor.take("-")) {
      const operand = this.operand();
      if (operand.kind === "value" && typeof operand.value === "number")
        return { ...operand, value: 0 - operand.value };
      return { kind: "operation", operator: "negate", args: [operand], ...at };
    }
    if (cursor.take(".")) return { kind: "case", name: cursor.name("the case of an enum"), value: 0, ...at };
    const digits = cursor.match(NUMBER);
    if (digits === undefined) return this.named(at);
    if (Number(digits) === Infinity) cursor.fail("This number is too large.", at);
    return { kind: "value", value: Number(digits), ...at };
  }

  private named(at: At): Expression {
    const { cursor } = this;
    const name = cursor.match(NAME) ?? cursor.expected("a value");
    if (name === "true" || name === "false") return { kind: "value", value: name === "true", ...at };
    if (cursor.take(".")) return { kind: "case", owner: name, name: cursor.name(`a case of ${name}`), value: 0, ...at };
    if (!cursor.take("("))
      cursor.fail(`"${name}" is not a value. Write $${name} for a variable, or quote it for text.`, at);
    const args: Expression[] = [];
    if (!cursor.sees(")")) {
      do args.push(this.read());
      while (cursor.take(","));
    }
    cursor.expect(")");
    return { kind: "call", name, args, ...at };
  }
}

export function readExpression(cursor: Cursor): Expression {
  return new ExpressionReader(cursor).read();
}

/** Reads `{expression}`. */
export function readBraced(cursor: Cursor): Expression {
  cursor.expect("{");
  const expression = readExpression(cursor);
  cursor.expect("}");
  return expression;
}
