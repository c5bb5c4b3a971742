// A Yarn file as plain data. A built game holds this as JSON in place of the file's text.

export const SCRIPT_FORMAT = "gdview-yarn-script";
export const SCRIPT_VERSION = 1;

/** What a Yarn variable holds. An enum's case is its raw value. */
export type YarnValue = boolean | number | string;
/** The type of a Yarn value. */
export type YarnType = "boolean" | "number" | "string";

export interface Signature {
  /** `any` is for the conversions that Yarn has built in. */
  readonly takes: ReadonlyArray<YarnType | "any">;
  readonly gives: YarnType;
}

export interface At {
  readonly line: number;
  readonly column: number;
}

export type Operator = "not" | "negate" | "and" | "or" | "xor" | "==" | "!=" | "<" | "<=" | ">" | ">=" | Arithmetic;
type Arithmetic = "+" | "-" | "*" | "/" | "%";

export interface Literal extends At {
  readonly kind: "value";
  readonly value: YarnValue;
}

export interface VariableUse extends At {
  readonly kind: "variable";
  readonly name: string;
}

/** `Food.Apple` or `.Apple`. The type check fills in its value. */
export interface EnumCase extends At {
  readonly kind: "case";
  readonly owner?: string;
  readonly name: string;
  value: YarnValue;
}

export interface Call extends At {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** The type check fills it in, where it can tell. */
  gives?: YarnType;
}

export interface Operation extends At {
  readonly kind: "operation";
  readonly operator: Operator;
  readonly args: readonly Expression[];
}

export type Expression = Literal | VariableUse | EnumCase | Call | Operation;

/** The words of a line or an option. Its templates hold markup, and `{0}` for the first of its values. */
export interface Text extends At {
  readonly speaker?: string;
  readonly template: string;
  readonly values: readonly Expression[];
  /** Without their `#`. */
  readonly tags: string[];
}

/** Statements that play if all of `tests` hold and, with `once`, they have not played before. */
export interface Arm {
  readonly once: boolean;
  readonly tests: readonly Expression[];
  readonly body: readonly Statement[];
}

export interface Option extends Arm {
  readonly text: Text;
}

export interface Command extends At {
  readonly kind: "command";
  /** Text and values by turns, as they were written. */
  readonly parts: ReadonlyArray<string | Expression>;
}

export type Statement =
  | { readonly kind: "line"; readonly text: Text }
  | { readonly kind: "options"; readonly options: readonly Option[] }
  /** `if` takes the first arm that may play, and `group` the most salient. */
  | { readonly kind: "if" | "group"; readonly arms: readonly Arm[] }
  | { readonly kind: "set"; readonly variable: VariableUse; readonly value: Expression }
  | { readonly kind: "call"; readonly call: Call }
  | { readonly kind: "jump" | "detour"; readonly target: Expression }
  | { readonly kind: "return" | "stop" }
  | Command;

export interface YarnNode extends Arm, At {
  readonly file: string;
  readonly title: string;
  /** Whether it has a `when` header. */
  readonly isMember: boolean;
  readonly headers: Readonly<Record<string, string | undefined>>;
}

export interface Variable extends At {
  readonly file: string;
  readonly name: string;
  readonly isDeclared: boolean;
  /** Absent if it is the type of the function `like`, which only the game knows. */
  readonly type?: YarnType;
  readonly like?: string;
  /** Of an enum: the names and raw values that it may take. */
  readonly cases?: ReadonlyArray<readonly [string, YarnValue]>;
  readonly initial?: YarnValue;
  /** Of a smart variable. */
  readonly formula?: Expression;
}

export interface CompiledFile {
  readonly format: typeof SCRIPT_FORMAT;
  readonly version: number;
  readonly file: string;
  readonly nodes: readonly YarnNode[];
  /** Those that it declares or uses. */
  readonly variables: readonly Variable[];
}

export interface Declaration {
  readonly variable: VariableUse;
  readonly value: Expression;
  readonly type?: string;
}

export interface EnumDeclaration extends At {
  readonly name: string;
  readonly cases: Array<At & { readonly name: string; readonly value?: Expression }>;
}

export interface ParsedFile {
  readonly file: string;
  readonly nodes: YarnNode[];
  readonly declarations: Declaration[];
  readonly enums: EnumDeclaration[];
}
