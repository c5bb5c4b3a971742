import { type ReadonlySignal, type Signal, signal } from "@preact/signals-core";
import { describe } from "../../../common/describe.js";
import { warn } from "../../../common/report.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import { isWritable } from "../../../reactive/index.js";
import type { Program } from "../format/link.js";
import type { Variable, YarnValue } from "../format/syntax.js";

/** An enum's value is saved with the name of its case, since an edit may renumber them. */
export type SavedVariable = { name: string; value: YarnValue; case?: string };

type Declared = Variable & { readonly initial: YarnValue };

function fits({ type, cases }: Variable, value: unknown): value is YarnValue {
  if (cases) return cases.some(([, raw]) => raw === value);
  return typeof value === type && (type !== "number" || Number.isFinite(value));
}

function refusal(variable: Variable, value: unknown): TypeError {
  const { name, type, cases } = variable;
  const wanted = cases ? `one of ${cases.map(([, raw]) => JSON.stringify(raw)).join(", ")}` : `a ${type}`;
  return new TypeError(`${name} must be ${wanted}, not ${describe(value)}.`);
}

/** A runner's variables. Only those that were set are kept, so the others follow an edit of their declaration. */
export class Variables {
  private readonly written = new Map<string, Signal<SavedVariable | undefined>>();

  /** `lent` holds the game's own signals that stand for variables. */
  constructor(
    private readonly program: () => Program,
    private readonly lent: Readonly<Record<string, ReadonlySignal<YarnValue> | undefined>>,
  ) {}

  declared(name: string): Declared {
    const { variables } = this.program();
    const variable = variables.get(name);
    if (variable) return variable;
    const hint = didYouMean(String(name), variables.keys()) || ` It has ${listChoices(variables.keys())}.`;
    throw new Error(`The story has no variable ${describe(name)}.${hint}`);
  }

  /** Throws if a lent signal stands for no variable, or holds what its variable cannot. */
  checkLent(): void {
    for (const name of Object.keys(this.lent)) this.get(this.declared(name));
  }

  /** Of any but a smart variable, which is given as its formula unless the game has lent a signal for it. */
  get(variable: Declared): YarnValue | undefined {
    const lent = this.lent[variable.name];
    if (!lent) return variable.formula ? undefined : (this.stored(variable) ?? variable.initial);
    if (fits(variable, lent.value)) return lent.value;
    throw refusal(variable, lent.value);
  }

  set(name: string, value: unknown): void {
    const variable = this.declared(name);
    if (variable.formula) throw new TypeError(`${name} is a smart variable, and cannot be set.`);
    if (!fits(variable, value)) throw refusal(variable, value);
    const lent = this.lent[name];
    if (lent && !isWritable(lent)) throw new TypeError(`${name} cannot be set: the game's signal for it is read-only.`);
    if (lent) return void ((lent as Signal<YarnValue>).value = value);
    const cell = this.cell(name);
    if (cell.peek()?.value !== value || variable.cases) {
      cell.value = { name, value, case: variable.cases?.find(([, raw]) => raw === value)?.[0] };
    }
  }

  save(): SavedVariable[] {
    return [...this.written.values()].flatMap((cell) => cell.peek() ?? []);
  }

  /** What the script no longer has a use for is kept, and saved again. */
  load(saved: readonly SavedVariable[]): void {
    for (const cell of this.written.values()) cell.value = undefined;
    for (const entry of saved) {
      this.cell(entry.name).value = entry;
      const variable = this.program().variables.get(entry.name);
      if (!variable || variable.formula || this.stored(variable) !== undefined) continue;
      warn(
        `The saved ${entry.name} is ${describe(entry.case ?? entry.value)}, which it can no longer be. It starts anew.`,
      );
    }
  }

  private stored(variable: Variable): YarnValue | undefined {
    const entry = this.cell(variable.name).value;
    if (entry?.case !== undefined && variable.cases) return variable.cases.find(([name]) => name === entry.case)?.[1];
    return fits(variable, entry?.value) ? entry?.value : undefined;
  }

  private cell(name: string): Signal<SavedVariable | undefined> {
    const cell = this.written.get(name) ?? signal<SavedVariable>();
    this.written.set(name, cell);
    return cell;
  }
}
