import type { Arm, Expression, Statement, Text } from "./syntax.js";

export function armsOf(statement: Statement): readonly Arm[] {
  if (statement.kind === "options") return statement.options;
  return "arms" in statement ? statement.arms : [];
}

export function textsOf(statement: Statement): readonly Text[] {
  if (statement.kind === "options") return statement.options.map(({ text }) => text);
  return statement.kind === "line" ? [statement.text] : [];
}

/** Calls `visit` with each statement under an arm or a node, in reading order. */
export function eachStatement({ body }: Arm, visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    for (const arm of armsOf(statement)) eachStatement(arm, visit);
  }
}

/** Calls `visit` with an expression and each of its parts. */
export function eachPart(expression: Expression, visit: (part: Expression) => void): void {
  visit(expression);
  if ("args" in expression) for (const arg of expression.args) eachPart(arg, visit);
}

/** A statement's own expressions, with the conditions of its arms. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  if (statement.kind === "set") return [statement.variable, statement.value];
  if (statement.kind === "call") return [statement.call];
  if (statement.kind === "command") return statement.parts.filter((part) => typeof part !== "string");
  if ("target" in statement) return [statement.target];
  return [...textsOf(statement).flatMap(({ values }) => values), ...armsOf(statement).flatMap(({ tests }) => tests)];
}

/** Calls `visit` with every part of every expression under an arm or a node, its own conditions included. */
export function eachExpression(arm: Arm, visit: (part: Expression) => void): void {
  for (const test of arm.tests) eachPart(test, visit);
  eachStatement(arm, (statement) => expressionsOf(statement).forEach((expression) => eachPart(expression, visit)));
}

/** What follows `name:` in one of a text's hashtags. */
export function tagValue({ tags }: Text, name: "line" | "shadow"): string | undefined {
  return tags.find((tag) => tag.startsWith(`${name}:`))?.slice(name.length + 1);
}
