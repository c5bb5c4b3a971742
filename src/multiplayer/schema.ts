import { describe } from "../common/describe.js";
import { toError } from "../common/report.js";
import { Refusal } from "./dropped.js";

type Verdict<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly { readonly message: string }[] };

/** A validator of any library that follows Standard Schema, such as Valibot, Zod or ArkType. It must not be async. */
export interface Schema<T> {
  readonly "~standard": { readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>> };
}

/** Validators quote what they were given, which a peer chooses. */
const LONGEST_ISSUE = 200;

export function assertSchema(schema: unknown, owner: string): void {
  if (typeof (schema as Partial<Schema<unknown>> | undefined)?.["~standard"]?.validate === "function") return;
  throw new TypeError(
    `${owner}: a schema is a Standard Schema validator, such as v.string(), not ${describe(schema)}.`,
  );
}

/** Gives what the schema makes of a value, or throws. */
export function validate<T>(schema: Schema<T>, value: unknown, subject: string): T {
  let issue: string;
  try {
    const verdict = schema["~standard"].validate(value);
    if (verdict instanceof Promise) {
      verdict.catch(() => {});
      issue = "the schema is async, and messages cannot wait for one.";
    } else if (!verdict.issues) return verdict.value;
    else issue = verdict.issues[0]?.message ?? "";
  } catch (thrown) {
    issue = toError(thrown).message;
  }
  const line = issue.slice(0, LONGEST_ISSUE).replace(/\p{Cc}/gu, " ");
  throw new Refusal("schema", `${subject} fails its schema: ${line}`);
}
