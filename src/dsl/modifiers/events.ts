import { describe } from "../../common/describe.js";
import { Node } from "../../godot/index.js";
import type { EventBus } from "../../reactive/index.js";
import { defineModifier } from "../modifier-registry.js";
import { handlerOf } from "./arguments.js";
import { Order } from "../order.js";

type TypeOf<E> = E extends { readonly type: infer T extends string } ? T : never;
type OfType<E, T> = E extends { readonly type: infer Own } ? (T extends Own ? E : never) : never;
type Handler<N, E> = (node: N, event: E) => unknown;

declare module "../view-types.js" {
  interface NodeModifiers<N> {
    /** Handles the events whose `type` is `match`, or among `match`. */
    onEvent<E, T extends TypeOf<E>>(
      bus: EventBus<E>,
      handler: Handler<N, OfType<E, T>>,
      options: { readonly match: T | readonly T[] },
    ): this;
    /** Handles the events that pass a type guard. */
    onEvent<E, S extends E>(
      bus: EventBus<E>,
      handler: Handler<N, S>,
      options: { readonly match: (event: E) => event is S },
    ): this;
    /** Handles a bus's events for as long as the node lives. */
    onEvent<E>(bus: EventBus<E>, handler: Handler<N, E>, options?: { readonly match?: (event: E) => unknown }): this;
    onEvent<E, T extends TypeOf<E>>(
      bus: EventBus<E>,
      options: { readonly match: T | readonly T[] },
      handler: Handler<N, OfType<E, T>>,
    ): this;
    /** With `match` first, the compiler narrows by an inline function too. */
    onEvent<E, S extends E>(
      bus: EventBus<E>,
      options: { readonly match: (event: E) => event is S },
      handler: Handler<N, S>,
    ): this;
    onEvent<E>(bus: EventBus<E>, options: { readonly match: (event: E) => unknown }, handler: Handler<N, E>): this;
  }
}

function matcherOf(match: unknown): (event: unknown) => unknown {
  if (match === undefined) return () => true;
  if (typeof match !== "string" && !Array.isArray(match)) return handlerOf("onEvent's match", match);
  const types: unknown[] = [match].flat();
  return (event) => types.includes(Object(event).type);
}

export function eventModifiers(): void {
  defineModifier(Node, "onEvent", {
    order: Order.last,
    apply(node, [bus, second, third]) {
      if (typeof Object(bus).subscribe !== "function" || typeof Object(bus).publish !== "function")
        throw new TypeError(`onEvent needs a bus from createEventBus, not ${describe(bus)}.`);
      const [given, options] = typeof third === "function" ? [third, second] : [second, third];
      const handler = handlerOf("onEvent", given);
      const matches = matcherOf(Object(options).match);
      (bus as EventBus<unknown>).subscribe((event) => matches(event) && handler(node, event));
    },
  });
}
