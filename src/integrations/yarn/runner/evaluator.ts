import { describe } from "../../../common/describe.js";
import { toError } from "../../../common/report.js";
import { didYouMean } from "../../../common/suggest.js";
import { ScriptError } from "../../../dialog/internal.js";
import { BUILT_IN, isBuiltIn } from "../format/built-in.js";
import type { At, Call, Expression, Operation, Signature, YarnValue } from "../format/syntax.js";
import { type World, builtInFunctions } from "./functions.js";
import { rounded } from "./values.js";
import type { Variables } from "./variables.js";

export interface GameFunction extends Signature {
  readonly call: (...args: never[]) => unknown;
}

/** Runs `work`, and puts a place of the script in front of what it throws. */
export function located<T>(file: string, { line, column }: At, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof ScriptError) throw cause;
    throw Object.assign(new ScriptError([{ file, line, column, message: toError(cause).message }]), { cause });
  }
}

/** The type check has seen to it that both sides suit the operator. */
function calculate(operator: Operation["operator"], a: number, b: number): number {
  if (b === 0 && (operator === "/" || operator === "%")) throw new Error("This divides by zero.");
  const result =
    operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : operator === "/" ? a / b : a % b;
  if (typeof result === "number" && !Number.isFinite(result)) throw new Error("This number is too large.");
  return result;
}

export class Evaluator {
  private readonly builtIn: ReturnType<typeof builtInFunctions>;

  constructor(
    private readonly variables: Variables,
    private readonly functions: ReadonlyMap<string, GameFunction>,
    world: World,
  ) {
    this.builtIn = builtInFunctions(world);
  }

  read(name: string): YarnValue {
    const variable = this.variables.declared(name);
    return this.variables.get(variable) ?? this.evaluate(variable.formula as Expression, variable.file);
  }

  evaluate(expression: Expression, file: string): YarnValue {
    if ("value" in expression) return expression.value;
    return located(file, expression, () => {
      if (expression.kind === "variable") return this.read(expression.name);
      return expression.kind === "call" ? this.resultOf(expression, file) : this.operate(expression, file);
    });
  }

  /** Calls a function, whatever it gives. */
  call({ name, args }: Call, file: string): unknown {
    const { takes, call } = this.functionNamed(name);
    const values = args.map((arg) => this.evaluate(arg, file));
    if (values.length !== takes.length || takes.some((type, at) => type !== "any" && typeof values[at] !== type)) {
      throw new Error(`${name}() takes (${takes.join(", ")}), not ${describe(values)}.`);
    }
    return call(...(values as never[]));
  }

  private functionNamed(name: string): GameFunction {
    const own = this.functions.get(name);
    if (own) return own;
    if (isBuiltIn(name)) return { ...BUILT_IN[name], call: this.builtIn[name] };
    const hint = didYouMean(name, [...this.functions.keys(), ...Object.keys(BUILT_IN)]);
    throw new Error(`There is no function ${name}().${hint || " Give it in the functions option of the story."}`);
  }

  private resultOf(call: Call, file: string): YarnValue {
    const result = this.call(call, file);
    const { gives } = this.functionNamed(call.name);
    if (typeof result === gives && (gives !== "number" || Number.isFinite(result))) return result as YarnValue;
    throw new Error(`${call.name}() must give a ${gives}, but gave ${describe(result)}.`);
  }

  private operate({ operator, args }: Operation, file: string): YarnValue {
    const left = this.evaluate(args[0], file);
    if (operator === "not") return !left;
    if (operator === "negate") return 0 - Number(left);
    if (operator === (left ? "or" : "and")) return left;
    const right = this.evaluate(args[1], file);
    const [a, b] = [rounded(left), rounded(right)];
    switch (operator) {
      case "and":
      case "or":
        return right;
      case "==":
        return a === b;
      case "xor":
      case "!=":
        return a !== b;
      case "<":
        return a < b;
      case "<=":
        return a <= b;
      case ">":
        return a > b;
      case ">=":
        return a >= b;
      default:
        return calculate(operator, left as number, right as number);
    }
  }
}
