import { checkOptions } from "../../common/options.js";
import type { Node } from "../../godot/index.js";
import { LinkedSignal, state, type Signal } from "../../reactive/index.js";
import { seal } from "../data.js";
import { declare } from "../member.js";
import { assertSchema, validate, type Schema } from "../schema.js";
import { Share } from "./share.js";

/** The options of `replicated`. */
export interface ReplicatedOptions<T> {
  /** Checks each value that arrives. Give one wherever a client is the authority. */
  readonly schema?: Schema<T>;
}

/**
 * A signal that its node's authority writes, and that every peer follows, whenever it joins. It holds plain data and
 * value types, frozen, so replace the value to change it. In a component's body, leave out `this`.
 *
 * ```ts
 * readonly score = replicated(this, "score", 0);
 * ```
 */
export function replicated<T>(node: Node, name: string, initial: T, options?: NoInfer<ReplicatedOptions<T>>): Signal<T>;
export function replicated<T>(name: string, initial: T, options?: NoInfer<ReplicatedOptions<T>>): Signal<T>;
export function replicated(...given: unknown[]): Signal<unknown> {
  const [declaration, initial, options = {}] = declare("replicated", given);
  const { schema } = checkOptions(options as ReplicatedOptions<unknown>, ["schema"], declaration.title);
  if (schema !== undefined) assertSchema(schema, declaration.title);
  const held = state(initial);
  const share = new Share(declaration, {
    read: () => held.peek(),
    accept(arrived) {
      const value = schema ? validate(schema, arrived, "the value") : arrived;
      seal(value);
      held.value = value;
    },
  });
  share.willWrite(initial);
  share.start();
  return new LinkedSignal(
    () => held.value,
    (value) => {
      share.willWrite(value);
      held.value = value;
    },
  );
}
