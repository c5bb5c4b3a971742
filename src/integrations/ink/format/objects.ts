// inkjs exports none of the classes of a story's content, so they are told apart by their members.
import type { ChoicePoint } from "inkjs/engine/ChoicePoint";
import type { Container } from "inkjs/engine/Container";
import type { Divert } from "inkjs/engine/Divert";
import type { InkObject } from "inkjs/engine/Object";
import type { Path } from "inkjs/engine/Path";

export type { Container, InkObject };

/** The numbers of ink's control commands. */
export const COMMAND = {
  beginEvaluation: 0,
  output: 1,
  leaveFunction: 5,
  leaveTunnel: 6,
  beginString: 7,
  endString: 8,
  nothing: 9,
  beginThread: 18,
  done: 19,
  end: 20,
  beginTag: 24,
  endTag: 25,
} as const;

const FUNCTION_CALL = 1;

export const isContainer = (item: InkObject): item is Container => "namedContent" in item;
export const isDivert = (item: InkObject): item is Divert => "pushesToStack" in item;
export const isChoicePoint = (item: InkObject): item is ChoicePoint => "hasStartContent" in item;
export const isGlue = (item: InkObject): boolean => !("value" in item) && String(item) === "Glue";
export const isCall = (divert: Divert): boolean =>
  divert.isExternal || (divert.pushesToStack && divert.stackPushType === FUNCTION_CALL);

/** inkjs gives the path of a nearby container as that of its first item. */
export const nameOfTarget = (path: Path | null): string => String(path).replace(/\.0$/, "");

export const commandOf = (item: InkObject | null): number | undefined =>
  item && "commandType" in item ? Number(item.commandType) : undefined;

export const textOf = (item: InkObject | null): string | undefined =>
  item && "isNewline" in item && "value" in item ? String(item.value) : undefined;

/** Where a value such as `-> inn` leads. */
export const targetOf = (item: InkObject): Path | undefined =>
  "value" in item && "targetPath" in item ? (item.targetPath as Path) : undefined;

/** Calls `visit` with everything in a container, but for the containers inside it that `skips` holds. */
export function eachObject(
  container: Container,
  visit: (item: InkObject) => void,
  skips?: ReadonlySet<Container>,
): void {
  for (const item of [...container.content, ...(container.namedOnlyContent?.values() ?? [])]) {
    if (!isContainer(item)) visit(item);
    else if (!skips?.has(item)) eachObject(item, visit, skips);
  }
}
