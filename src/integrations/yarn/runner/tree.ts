// Lays a program out as the steps of a dialog, so that saves, translation and tools treat both alike.
import type { DialogDefinition, DialogState, DialogStep } from "../../../dialog/index.js";
import { Dialog, Phrase, type Script, hash, scriptOf, tagsOf, walk } from "../../../dialog/internal.js";
import type { Program } from "../format/link.js";
import type { Arm, Option, Statement, Text, YarnNode } from "../format/syntax.js";
import { eachStatement, tagValue, textsOf } from "../format/walk.js";
import type { YarnMemory } from "./memory.js";
import { toText } from "./values.js";

/** What a step stands for. A node group is a `group` of its members. */
export interface Source {
  readonly statement: Statement;
  readonly node: YarnNode;
  readonly option?: Option;
}

export interface Tree {
  readonly program: Program;
  readonly dialog: DialogDefinition;
  readonly script: Script;
  /** A step without one only keeps two menus apart. */
  readonly sources: ReadonlyMap<object, Source>;
  /** The name under which each arm's plays are counted. */
  readonly keys: ReadonlyMap<Arm, string>;
}

const nothing = (): void => {};

function phraseOf(template: string, { values }: Text, file: string): Phrase {
  const slots = values.map((expression, at) => ({
    name: String(at),
    value: (state: DialogState) => toText((state as YarnMemory).evaluator.evaluate(expression, file)),
  }));
  return new Phrase(
    template,
    slots.filter(({ name }) => template.includes(`{${name}}`)),
  );
}

function idOf(text: Text): string | undefined {
  const id = tagValue(text, "line");
  return id === undefined ? undefined : `line:${id}`;
}

/** What a statement says, wherever it stands. */
function gistOf(statement: Statement): string | undefined {
  if (statement.kind === "command")
    return statement.parts.map((part) => (typeof part === "string" ? part : "{}")).join("");
  if (statement.kind === "set") return statement.variable.name;
  if ("target" in statement && statement.target.kind === "value") return String(statement.target.value);
  const text: Text | undefined = textsOf(statement)[0];
  return text && (idOf(text) ?? `${text.speaker ?? ""}:${text.template}`);
}

class Planter {
  readonly sources = new Map<object, Source>();
  readonly keys = new Map<Arm, string>();
  private readonly twins = new Map<string, number>();

  constructor(private readonly program: Program) {}

  branch(members: readonly YarnNode[]): DialogStep[] {
    const [first] = members;
    const steps = (node: YarnNode): DialogStep[] => this.block([...node.body, { kind: "return" }], node);
    if (!first.isMember) return steps(first);
    for (const member of members) this.name(member, member, "node");
    const group: DialogStep = { kind: "when", condition: true, arms: members.map(steps) };
    return [this.note(group, { statement: { kind: "group", arms: members }, node: first })];
  }

  private note(step: DialogStep, source: Source): DialogStep {
    this.sources.set(step, source);
    return step;
  }

  /** An arm is known by its subtitle, or else by the first line in it. A line id holds even in another node. */
  private name(arm: Arm, node: YarnNode, kind: string): void {
    let line: string | undefined;
    let other: string | undefined;
    eachStatement(arm, (statement) => {
      if (textsOf(statement).length > 0) line ??= gistOf(statement);
      else other ??= gistOf(statement);
    });
    const gist = (arm === node && node.headers.subtitle) || (line ?? other ?? "");
    const name = hash([kind, gist.startsWith("line:") ? "" : node.title, gist]);
    const twins = this.twins.get(name) ?? 0;
    this.twins.set(name, twins + 1);
    this.keys.set(arm, `${name}/${twins}`);
  }

  private block(statements: readonly Statement[], node: YarnNode): DialogStep[] {
    return statements.flatMap((statement, at): DialogStep | DialogStep[] => {
      if (statement.kind !== "options") return this.note(this.step(statement, node), { statement, node });
      const choices = statement.options.map((option) =>
        this.note(this.choice(option, node), { statement, node, option }),
      );
      return statements[at + 1]?.kind === "options" ? [...choices, { kind: "run", code: nothing }] : choices;
    });
  }

  private choice({ text, once, body }: Option, node: YarnNode): DialogStep {
    const phrase = phraseOf(text.template, text, node.file);
    return {
      kind: "choice",
      id: idOf(text),
      tags: tagsOf(text.tags),
      text: phrase,
      once,
      body: this.block(body, node),
    };
  }

  private step(statement: Statement, node: YarnNode): DialogStep {
    if (statement.kind === "line") {
      const { text } = statement;
      const { speaker: name, template, tags } = text;
      const speaker = name === undefined ? undefined : { id: `speaker.${name}`, name: phraseOf(name, text, node.file) };
      return { kind: "line", id: idOf(text), tags: tagsOf(tags), speaker, text: phraseOf(template, text, node.file) };
    }
    if ("arms" in statement) {
      for (const arm of statement.arms)
        if (arm.once || statement.kind === "group") this.name(arm, node, statement.kind);
      return { kind: "when", condition: true, arms: statement.arms.map(({ body }) => this.block(body, node)) };
    }
    if (
      "target" in statement &&
      statement.target.kind === "value" &&
      this.program.nodes.has(String(statement.target.value))
    ) {
      return { kind: statement.kind, target: String(statement.target.value) };
    }
    if (statement.kind === "return") return { kind: "return" };
    if (statement.kind === "stop") return { kind: "end" };
    return { kind: "emit", name: `${statement.kind} ${gistOf(statement) ?? ""}` };
  }
}

export function plant(program: Program): Tree {
  const planter = new Planter(program);
  const branches = [...program.nodes].map(([name, members]) => ({
    kind: "branch" as const,
    name,
    steps: planter.branch(members),
  }));
  // The name starts each line's translation id, so tools can tell those from the files alone.
  const dialog = Dialog("yarn", branches);
  const script = scriptOf(dialog);
  for (const block of script.branches.values()) {
    walk(block, (item) => {
      const shadow = "tags" in item.step ? item.step.tags?.shadow : undefined;
      if (typeof shadow === "string") Object.assign(item, { id: `line:${shadow}` });
    });
  }
  return { program, dialog, script, sources: planter.sources, keys: planter.keys };
}
