import { didYouMean, listChoices } from "../../../common/suggest.js";
import { BUILT_IN, isBuiltIn } from "./built-in.js";
import type { At, Call, EnumCase, Expression, Operation, Signature, VariableUse, YarnType } from "./syntax.js";
import { type Complain, type Enum, type Type, Unknown, describeType, resolve, typeOfValue, unify } from "./types.js";

/** The game's functions. Tools do not know them, and pass nothing: they then let any function have any arguments. */
export type Signatures = ReadonlyMap<string, Signature> | undefined;

interface Pending<T> {
  readonly file: string;
  readonly at: T;
  readonly type: Type;
}

/** Works out the type of each expression, variable and function from all of their uses. */
export class Inference {
  /** The file that is being read. */
  file = "";
  /** The first use of each variable in it. */
  uses = new Map<string, VariableUse>();
  private readonly variables = new Map<string, Type>();
  private readonly guessed = new Map<string, { takes: Type[]; gives: Type }>();
  private readonly enumsByCase = new Map<string, Enum[]>();
  private readonly cases: Array<Pending<EnumCase>> = [];
  private readonly calls: Array<Pending<Call>> = [];
  private readonly sums: Array<Pending<At>> = [];
  private readonly conversions: Array<Pending<At> & { wanted: YarnType; what: string }> = [];

  constructor(
    private readonly enums: ReadonlyMap<string, Enum>,
    private readonly signatures: Signatures,
    private readonly complain: Complain,
  ) {
    for (const each of enums.values()) {
      for (const name of each.cases.keys()) this.enumsByCase.set(name, [...(this.enumsByCase.get(name) ?? []), each]);
    }
  }

  variable(name: string): Type {
    const type = this.variables.get(name) ?? new Unknown();
    this.variables.set(name, type);
    return type;
  }

  expect(expression: Expression, wanted: Type, what: string): void {
    const type = this.typeOf(expression);
    if (!unify(type, wanted)) this.mismatch(this.file, expression, what, wanted, type);
  }

  typeOf(expression: Expression): Type {
    switch (expression.kind) {
      case "value":
        return typeOfValue(expression.value);
      case "variable":
        if (!this.uses.has(expression.name)) this.uses.set(expression.name, expression);
        return this.variable(expression.name);
      case "case":
        return this.typeOfCase(expression);
      case "call":
        return this.typeOfCall(expression);
      case "operation":
        return this.typeOfOperation(expression);
    }
  }

  /** Settles what had to wait until every use was seen. */
  finish(): void {
    for (const { at, type } of this.cases) {
      const owners = this.enumsByCase.get(at.name);
      if (owners?.length === 1 && resolve(type) instanceof Unknown) unify(type, owners[0]);
    }
    for (const pending of this.cases) this.settleCase(pending);
    for (const { file, at, type, wanted, what } of this.conversions) {
      const known = resolve(type);
      const fits = typeof known === "object" && "raw" in known ? known.raw === wanted : unify(known, wanted);
      if (!fits) this.mismatch(file, at, what, wanted, known);
    }
    for (const { at, type } of this.calls) {
      const known = resolve(type);
      if (!(known instanceof Unknown)) at.gives = typeof known === "string" ? known : known.raw;
    }
    for (const { file, at, type } of this.sums) {
      const known = resolve(type);
      if (known === "number" || known === "string" || known instanceof Unknown) continue;
      this.complain(file, at, `"+" adds numbers or joins strings, and cannot take ${describeType(known)}.`);
    }
  }

  private mismatch(file: string, at: At, what: string, wanted: Type, found: Type): void {
    const hint = resolve(wanted) === "string" ? " string(…) turns a value into one." : "";
    this.complain(file, at, `${what} must be ${describeType(wanted)}, but this is ${describeType(found)}.${hint}`);
  }

  private typeOfCase(at: EnumCase): Type {
    const owner = at.owner === undefined ? new Unknown() : this.enums.get(at.owner);
    if (owner) this.cases.push({ file: this.file, at, type: owner });
    else this.complain(this.file, at, `There is no enum ${at.owner}.${didYouMean(at.owner ?? "", this.enums.keys())}`);
    return owner ?? new Unknown();
  }

  private settleCase({ file, at, type }: Pending<EnumCase>): void {
    const known = resolve(type);
    if (typeof known === "string")
      return this.complain(file, at, `Expected a ${known}, but this is a case of an enum.`);
    if (known instanceof Unknown) {
      const owners = (this.enumsByCase.get(at.name) ?? []).map(({ name }) => name);
      const several = `.${at.name} is a case of ${listChoices(owners)}. Put the enum's name before it.`;
      // Its variable needs no complaint of its own.
      known.is = "number";
      return this.complain(file, at, owners.length > 0 ? several : `No enum has a case ${at.name}.`);
    }
    const value = known.cases.get(at.name);
    if (value !== undefined) at.value = value;
    else this.complain(file, at, `${known.name} has no case ${at.name}.${didYouMean(at.name, known.cases.keys())}`);
  }

  private typeOfCall(call: Call): Type {
    const { name, args } = call;
    const { file } = this;
    const declared: Signature | undefined =
      this.signatures?.get(name) ?? (isBuiltIn(name) ? BUILT_IN[name] : undefined);
    const guessed = this.guessed.get(name) ?? { takes: args.map(() => new Unknown()), gives: new Unknown(name) };
    if (!declared) this.guessed.set(name, guessed);
    const { takes, gives } = declared ?? guessed;
    if (takes.length !== args.length) {
      this.complain(
        file,
        call,
        `${name}() takes ${takes.length} value${takes.length === 1 ? "" : "s"}, not ${args.length}.`,
      );
    }
    args.forEach((arg, index) => {
      const what = `Value ${index + 1} of ${name}()`;
      const wanted = declared?.takes[index];
      if (!declared && this.signatures && index < takes.length) return this.expect(arg, guessed.takes[index], what);
      const type = this.typeOf(arg);
      if (wanted && wanted !== "any") this.conversions.push({ file, at: arg, type, wanted, what });
    });
    this.calls.push({ file, at: call, type: gives });
    return gives;
  }

  private typeOfOperation(operation: Operation): Type {
    const { operator, args } = operation;
    if (operator === "+" || operator === "==" || operator === "!=") {
      const type = this.typeOf(args[0]);
      this.expect(args[1], type, `Like its left side, the right side of "${operator}"`);
      if (operator !== "+") return "boolean";
      this.sums.push({ file: this.file, at: operation, type });
      return type;
    }
    const wanted = ["not", "and", "or", "xor"].includes(operator) ? "boolean" : "number";
    for (const arg of args) this.expect(arg, wanted, `A value of "${operator === "negate" ? "-" : operator}"`);
    return /^[<>]/.test(operator) ? "boolean" : wanted;
  }
}
