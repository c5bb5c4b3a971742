// ink puts a line together as it runs. To list its lines for translators, this follows every way through the story,
// with each condition going both ways and a placeholder for each value.
import type { Path } from "inkjs/engine/Path";
import type { DialogString } from "../../../dialog/index.js";
import type { Said } from "../../../dialog/internal.js";
import {
  COMMAND,
  type Container,
  type InkObject,
  commandOf,
  isCall,
  isChoicePoint,
  isContainer,
  isDivert,
  isGlue,
  nameOfTarget,
  targetOf,
  textOf,
} from "./objects.js";
import type { Survey } from "./survey.js";
import { type Piece, saidOf } from "./words.js";

/** How many wordings may pass one place. It ends loops of glued text. */
const MOST_WORDINGS = 64;

/** How far one way has come. Its arrays are never changed, so ways share them. */
interface Way {
  at: InkObject | undefined;
  pieces: readonly Piece[];
  tags: readonly string[];
  /** The knot that the line began in. */
  knot?: string;
  /** `ended` after a line's end, which glue may yet undo. `glued` until the text after glue. */
  seam?: "ended" | "glued";
  /** The string and the tag under way, and the finished strings and tags that a choice may take. */
  string?: readonly Piece[];
  tag?: string;
  strings: ReadonlyArray<readonly Piece[]>;
  choiceTags: readonly string[];
  /** Where the words that a choice shares with its answer return to. */
  back?: Path;
}

const freshWay = (at: InkObject | undefined): Way => ({ at, pieces: [], tags: [], strings: [], choiceTags: [] });

class Lister {
  readonly strings = new Map<string, DialogString>();
  private readonly ways: Way[] = [];
  private readonly passed = new Map<InkObject, Set<string>>();
  private readonly successors = new Map<InkObject, InkObject | undefined>();

  constructor(private readonly survey: Survey) {}

  list(knot: Container): void {
    this.ways.push(freshWay(knot));
    for (let way = this.ways.shift(); way; way = this.ways.shift()) {
      while (way.at && this.isNew(way.at, way)) this.step(way.at, way);
      if (!way.at) this.endLine(way);
    }
  }

  private isNew(at: InkObject, { at: _at, back, ...rest }: Way): boolean {
    if (!isContainer(at) && commandOf(at) === undefined) return true;
    const wordings = this.passed.get(at) ?? new Set();
    this.passed.set(at, wordings);
    const { size } = wordings;
    return size < MOST_WORDINGS && wordings.add(JSON.stringify([rest, String(back)])).size > size;
  }

  private after(item: InkObject): InkObject | undefined {
    const { parent } = item;
    if (!parent || !isContainer(parent)) return undefined;
    if (!this.successors.has(item)) {
      parent.content.forEach((each, at) => this.successors.set(each, parent.content[at + 1]));
      // A named container, such as a knot, leads nowhere.
      if (!this.successors.has(item)) return undefined;
    }
    return this.successors.get(item) ?? this.after(parent);
  }

  private find(path: Path | null | undefined): InkObject | undefined {
    return (path && this.survey.story.ContentAtPath(path).correctObj) ?? undefined;
  }

  private keep(said: Said | undefined, branch: string): void {
    const speaker = said?.speaker?.template ?? "";
    for (const [kind, words] of [["speaker", said?.speaker] as const, [said?.kind ?? "line", said?.text] as const]) {
      if (!words || /^\{\d+\}$/.test(words.template) || this.strings.has(words.id)) continue;
      const string = { id: words.id, text: words.template, kind, dialog: "ink", branch };
      this.strings.set(words.id, { ...string, speaker: kind === "line" ? speaker : "" });
    }
  }

  private endLine(way: Way): void {
    this.keep(saidOf("line", way.pieces, way.tags), way.knot ?? "");
    Object.assign(way, { pieces: [], tags: [], knot: undefined, seam: undefined });
  }

  private write(piece: Piece, at: InkObject, way: Way): void {
    if (way.tag !== undefined) way.tag += piece.text;
    else if (way.string) way.string = [...way.string, piece];
    else if (piece.text === "\n") way.seam ??= way.pieces.length > 0 ? "ended" : undefined;
    else if (piece.text.trim() !== "") {
      if (way.seam === "ended") this.endLine(way);
      way.knot ??= this.survey.knotAt(String(at.path));
      way.pieces = [...way.pieces, piece];
      way.seam = undefined;
    } else if (way.seam !== "ended" && way.pieces.length > 0) way.pieces = [...way.pieces, piece];
  }

  private step(at: InkObject, way: Way): void {
    way.at = (isContainer(at) ? at.content[0] : undefined) ?? this.after(at);
    const text = textOf(at);
    const target = targetOf(at);
    if (text !== undefined) this.write({ text, path: "" }, at, way);
    else if (isGlue(at)) way.seam = "glued";
    else if (target && /\$r\d$/.test(String(target))) way.back = target;
    else if (isChoicePoint(at)) {
      const taken = Number(at.hasStartContent) + Number(at.hasChoiceOnlyContent);
      const pieces = way.strings.slice(0, taken).flat();
      this.endLine(way);
      this.keep(saidOf("choice", pieces, way.choiceTags), this.survey.knotAt(String(at.path)));
      this.ways.push(freshWay(at.choiceTarget ?? undefined));
      Object.assign(way, freshWay(way.at));
    } else if (isDivert(at)) {
      if (isCall(at)) return;
      const to = this.find(
        at.hasVariableTarget ? (at.variableDivertName === "$r" ? way.back : undefined) : at.targetPath,
      );
      if (at.hasVariableTarget) way.back = undefined;
      // A sequence always takes its last alternative if it took no other.
      const isLastAlternative =
        commandOf(way.at ?? null) === COMMAND.nothing && /\.s\d+$/.test(nameOfTarget(at.targetPath));
      if ((at.isConditional && !isLastAlternative) || at.pushesToStack) this.ways.push({ ...way, at: to });
      else way.at = to;
    } else this.obey(at, way);
  }

  private obey(at: InkObject, way: Way): void {
    switch (commandOf(at)) {
      case COMMAND.beginEvaluation:
        if (!way.string) Object.assign(way, { strings: [], choiceTags: [] });
        return;
      case COMMAND.output:
        return this.write({ text: "value" }, at, way);
      case COMMAND.beginString:
        return void (way.string = []);
      case COMMAND.endString:
        return void Object.assign(way, { strings: [...way.strings, way.string ?? []], string: undefined });
      case COMMAND.beginTag:
        if (way.seam === "ended" && !way.string) this.endLine(way);
        return void (way.tag = "");
      case COMMAND.endTag: {
        const list = way.string ? "choiceTags" : "tags";
        return void Object.assign(way, { [list]: [...way[list], way.tag ?? ""], tag: undefined });
      }
      case COMMAND.beginThread:
        if (way.at) this.ways.push({ ...way, at: this.after(way.at) });
        return;
      case COMMAND.done:
      case COMMAND.end:
      case COMMAND.leaveTunnel:
      case COMMAND.leaveFunction:
        return void (way.at = undefined);
    }
  }
}

/** The speakers, lines and choices of a story. A line with alternatives is listed in each of its wordings. */
export function listStrings(survey: Survey): DialogString[] {
  const lister = new Lister(survey);
  for (const knot of survey.knots.values()) lister.list(knot);
  return [...lister.strings.values()];
}
