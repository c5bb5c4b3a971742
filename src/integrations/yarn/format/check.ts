import { didYouMean } from "../../../common/suggest.js";
import type { Mistake } from "../../../dialog/internal.js";
import { Inference, type Signatures } from "./inference.js";
import {
  type Arm,
  type CompiledFile,
  type Declaration,
  type ParsedFile,
  SCRIPT_FORMAT,
  SCRIPT_VERSION,
  type Statement,
  type Variable,
  type VariableUse,
} from "./syntax.js";
import { type Complain, type Enum, type Known, Unknown, readEnums, resolve, unify } from "./types.js";
import { armsOf, eachPart, eachStatement, expressionsOf, textsOf } from "./walk.js";

const LONGEST_CHAIN = 50;
const LARGEST_FORMULA = 100_000;
/** A typo is looked for among all names, so a file full of mistakes gets only so many hints. */
const MOST_HINTS = 20;

const isSmart = ({ value }: Declaration): boolean => value.kind !== "value" && value.kind !== "case";

class Checker {
  private readonly enums: Map<string, Enum>;
  private readonly inference: Inference;
  private readonly declared = new Map<string, Declaration & { file: string }>();
  /** How deep and how large each smart variable is, with those that it uses written out. Undefined while under way. */
  private readonly measures = new Map<string, { depth: number; size: number } | undefined>();
  private readonly complain: Complain;

  constructor(
    private readonly files: readonly ParsedFile[],
    private readonly signatures: Signatures,
    private readonly mistakes: Mistake[],
  ) {
    this.complain = (file, { line, column }, message) => void mistakes.push({ file, line, column, message });
    this.enums = readEnums(files, this.complain);
    this.inference = new Inference(this.enums, signatures, this.complain);
  }

  check(): CompiledFile[] {
    const { files, inference } = this;
    const uses = files.map(() => new Map<string, VariableUse>());
    const inEachFile = (work: (parsed: ParsedFile) => void): void =>
      files.forEach((parsed, at) => {
        inference.file = parsed.file;
        inference.uses = uses[at];
        work(parsed);
      });
    // Plain declarations go first, so that a conflict is blamed on the use.
    inEachFile(({ declarations }) => declarations.filter((each) => !isSmart(each)).forEach(this.declare, this));
    inEachFile(({ declarations }) => declarations.filter(isSmart).forEach(this.declare, this));
    inEachFile(({ nodes }) => {
      for (const node of nodes) {
        this.checkTests(node);
        eachStatement(node, (statement) => this.checkStatement(statement));
      }
    });
    inference.finish();
    for (const name of this.declared.keys()) this.measure(name, []);
    return files.map((parsed, at) => this.compile(parsed, [...uses[at].values()]));
  }

  private declare(declaration: Declaration): void {
    const { inference } = this;
    const { file } = inference;
    const { variable, value, type: typeName } = declaration;
    const earlier = this.declared.get(variable.name);
    if (earlier) {
      const where = `${earlier.file}:${earlier.variable.line}`;
      return this.complain(file, variable, `${variable.name} is declared already, at ${where}.`);
    }
    this.declared.set(variable.name, { file, ...declaration });
    const type = inference.variable(variable.name);
    if (typeName !== undefined) {
      const named = this.typeNamed(typeName);
      if (!named) this.complain(file, variable, `There is no type ${typeName}. Use number, string, bool or an enum.`);
      else if (!unify(type, named)) this.complain(file, variable, `${variable.name} is not used as a ${typeName}.`);
    }
    inference.expect(value, type, `The value of ${variable.name}`);
  }

  private typeNamed(name: string): Known | undefined {
    const plain = name.toLowerCase().replace(/^bool$/, "boolean");
    return (
      this.enums.get(name) ?? (plain === "boolean" || plain === "number" || plain === "string" ? plain : undefined)
    );
  }

  private checkTests({ tests }: Arm): void {
    for (const test of tests) this.inference.expect(test, "boolean", "A condition");
  }

  private checkStatement(statement: Statement): void {
    const { inference } = this;
    if (statement.kind === "set") {
      const { variable, value } = statement;
      const declaration = this.declared.get(variable.name);
      if (declaration && isSmart(declaration)) {
        this.complain(inference.file, variable, `${variable.name} is a smart variable, and cannot be set.`);
      } else inference.expect(value, inference.typeOf(variable), `The value of ${variable.name}`);
    } else if ("target" in statement) inference.expect(statement.target, "string", "The title of a node");
    else if (statement.kind === "command" || statement.kind === "call") {
      for (const expression of expressionsOf(statement)) inference.typeOf(expression);
    } else {
      for (const { values } of textsOf(statement)) for (const value of values) inference.typeOf(value);
      for (const arm of armsOf(statement)) this.checkTests(arm);
    }
  }

  /** Refuses smart variables that need themselves, or that would take too long to work out. */
  private measure(name: string, chain: readonly string[]): { depth: number; size: number } {
    const declaration = this.declared.get(name);
    const none = { depth: 0, size: 1 };
    if (!declaration || !isSmart(declaration)) return none;
    const refuse = (reason: string): typeof none => {
      this.complain(declaration.file, declaration.variable, `The smart variable ${name} ${reason}.`);
      this.measures.set(name, none);
      return none;
    };
    const known = this.measures.get(name);
    if (known) return known;
    if (this.measures.has(name))
      return refuse(`needs itself: ${[...chain.slice(chain.indexOf(name)), name].join(" needs ")}`);
    const tooDeep = `is in a chain of more than ${LONGEST_CHAIN} smart variables`;
    if (chain.length > LONGEST_CHAIN) return refuse(tooDeep);
    this.measures.set(name, undefined);
    const parts: string[] = [];
    eachPart(declaration.value, (part) => parts.push(part.kind === "variable" ? part.name : ""));
    const measured = parts.map((part) => this.measure(part, [...chain, name]));
    const depth = 1 + Math.max(...measured.map((each) => each.depth));
    const size = measured.reduce((sum, each) => sum + each.size, 0);
    if (depth > LONGEST_CHAIN) return refuse(tooDeep);
    if (size > LARGEST_FORMULA) return refuse(`takes more than ${LARGEST_FORMULA} steps to work out`);
    this.measures.set(name, { depth, size });
    return { depth, size };
  }

  private compile({ file, nodes, declarations }: ParsedFile, uses: readonly VariableUse[]): CompiledFile {
    const variables = [
      ...declarations.map((declaration) => this.describe(file, declaration.variable, declaration)),
      ...uses.filter(({ name }) => this.declared.get(name)?.file !== file).map((use) => this.describe(file, use)),
    ];
    return { format: SCRIPT_FORMAT, version: SCRIPT_VERSION, file, nodes, variables };
  }

  private describe(file: string, use: VariableUse, declaration?: Declaration): Variable {
    const { name, line, column } = use;
    const value = declaration?.value;
    const start = !value ? {} : "value" in value ? { initial: value.value } : { formula: value };
    const variable = { file, name, line, column, isDeclared: declaration !== undefined, ...start };
    const type = resolve(this.inference.variable(name));
    if (typeof type === "string") return { type, ...variable };
    if (!(type instanceof Unknown)) return { type: type.raw, cases: [...type.cases], ...variable };
    if (type.like === undefined || this.signatures) {
      const hint = this.mistakes.length < MOST_HINTS && !declaration ? didYouMean(name, this.declared.keys()) : "";
      const advice = type.like
        ? `Declare it, or give ${type.like}() in the functions option.`
        : "Give it a <<declare>>.";
      this.complain(file, use, `Nothing tells the type of ${name}.${hint || ` ${advice}`}`);
    }
    return { ...variable, like: type.like };
  }
}

/** Checks the types of files that belong together. What is wrong goes to `mistakes`. */
export function checkYarn(files: readonly ParsedFile[], signatures: Signatures, mistakes: Mistake[]): CompiledFile[] {
  return new Checker(files, signatures, mistakes).check();
}
