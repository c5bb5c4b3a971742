const MOST_LISTED = 20;

/** Something wrong in a writer's file. Lines and columns start at 1. */
export interface Mistake {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export const describeMistake = ({ file, line, column, message }: Mistake): string =>
  `${file}:${line}:${column}: ${message}`;

/** Its message has a line for each mistake, which starts with the file, the line and the column. */
export class ScriptError extends Error {
  constructor(readonly mistakes: readonly Mistake[]) {
    const more = mistakes.length > MOST_LISTED ? [`There are ${mistakes.length - MOST_LISTED} more.`] : [];
    super([...mistakes.slice(0, MOST_LISTED).map(describeMistake), ...more].join("\n"));
  }
}
