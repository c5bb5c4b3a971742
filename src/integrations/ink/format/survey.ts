import type { Story } from "./inkjs.js";
import { type Outline, hash } from "../../../dialog/internal.js";
import {
  COMMAND,
  type Container,
  commandOf,
  eachObject,
  isCall,
  isChoicePoint,
  isContainer,
  isDivert,
  nameOfTarget,
  targetOf,
  textOf,
} from "./objects.js";

/** What stands for the text above the first knot. */
export const TOP = "(top)";
const DECLARATIONS = "global decl";

/** What a compiled story holds. */
export class Survey {
  /** The knots and stitches, such as `inn` and `inn.bar`, after the top of the story. Functions are left out. */
  readonly knots = new Map<string, Container>();
  readonly functions = new Map<string, Container>();
  readonly variables: string[] = [];
  /** The external functions that it calls, each with the number of its arguments. */
  readonly externals = new Map<string, number>();
  readonly #shapes = new Map<string, string>();

  constructor(readonly story: Story) {
    const root = story.mainContentContainer;
    const called = new Set<string>();
    eachObject(root, (item) => {
      if (!isDivert(item) || !isCall(item) || item.hasVariableTarget) return;
      const name = nameOfTarget(item.targetPath);
      called.add(name);
      if (item.isExternal) this.externals.set(name, item.externalArgs);
    });
    if (isContainer(root.content[0])) this.knots.set(TOP, root.content[0]);
    for (const [name, knot] of root.namedOnlyContent ?? []) {
      if (!isContainer(knot)) continue;
      if (name === DECLARATIONS)
        eachObject(
          knot,
          (item) => "isGlobal" in item && "variableName" in item && this.variables.push(String(item.variableName)),
        );
      else if (called.has(name)) this.functions.set(name, knot);
      else {
        this.knots.set(name, knot);
        for (const [inner, stitch] of knot.namedOnlyContent ?? [])
          if (isContainer(stitch)) this.knots.set(`${name}.${inner}`, stitch);
      }
    }
  }

  /** The knot, stitch or function that a path lies in. */
  knotAt(path: string): string {
    const [knot, stitch] = path.split(".");
    if (this.knots.has(`${knot}.${stitch}`)) return `${knot}.${stitch}`;
    return /^\d*$/.test(knot) ? TOP : knot;
  }

  /** A digest of all but the words of a knot. While it stays the same, so do the paths inside the knot. */
  shapeOf(name: string): string {
    const knot = this.knots.get(name) ?? this.functions.get(name);
    if (knot && !this.#shapes.has(name)) {
      const parts: string[] = [];
      const kindOf = (item: Container["content"][number]): string =>
        textOf(item)?.replace(/[^\n]+/, "text") ??
        String(commandOf(item) ?? (isDivert(item) ? "divert" : isChoicePoint(item) ? "choice" : ""));
      eachObject(knot, (item) => parts.push(`${item.path} ${kindOf(item)}`), new Set(this.knots.values()));
      this.#shapes.set(name, hash(parts));
    }
    return this.#shapes.get(name) ?? "";
  }

  outline(): Outline {
    const links: Array<Outline["links"][number]> = [];
    const all = new Set(this.knots.values());
    for (const [from, knot] of this.knots) {
      let isThread = false;
      const visit = (item: Container["content"][number]): void => {
        const path = isDivert(item)
          ? item.hasVariableTarget || isCall(item)
            ? undefined
            : item.targetPath
          : targetOf(item);
        const to = path && this.knotAt(String(path));
        const kind = isThread || (isDivert(item) && item.pushesToStack) ? "detour" : "jump";
        if (to && this.knots.has(to) && (to !== from || nameOfTarget(path) === from)) links.push({ from, to, kind });
        isThread = commandOf(item) === COMMAND.beginThread;
      };
      eachObject(knot, visit, all);
      // A variable may be given a knot to go to.
      const declarations = this.story.mainContentContainer.namedContent.get(DECLARATIONS) as Container | undefined;
      if (from === TOP)
        for (const each of [declarations ?? [], ...this.functions.values()].flat()) eachObject(each, visit);
    }
    return { nodes: [...this.knots.keys()], links };
  }
}
