import { batch, untracked } from "@preact/signals-core";
import { noteActivity } from "./activity.js";
import { Scope, currentScope } from "./scope.js";

/** A typed channel for events, from `createEventBus`. */
export interface EventBus<E> {
  /** Delivers an event to every subscriber. One that is published by a subscriber waits for its turn. */
  publish(event: E): void;
  /** Returns a function that unsubscribes. Inside a component, the subscription also ends with it. */
  subscribe(handler: (event: E) => unknown): () => void;
}

interface Subscription<E> {
  readonly scope: Scope;
  readonly handler: (event: E) => unknown;
}

const MOST_CHAINED_ROUNDS = 10_000;

/** A typed channel for events. Payloads stay in JavaScript, so they may be anything. `name` is for development tools. */
export function createEventBus<E>(name?: string): EventBus<E> {
  const bus: EventBus<E> = createChannel((event) => noteActivity({ kind: "publish", source: bus, name, event }));
  return bus;
}

/** A bus that development tools do not see, unless `beforeDelivery` tells them. */
export function createChannel<E>(beforeDelivery?: (event: E) => void): EventBus<E> {
  const subscriptions = new Set<Subscription<E>>();
  let waiting: E[] | undefined;

  function deliver(event: E): void {
    beforeDelivery?.(event);
    for (const { scope, handler } of [...subscriptions]) if (scope.isActive) scope.handle(() => handler(event));
  }

  function drain(): void {
    try {
      for (let round = 0; waiting?.length; round++) {
        // Events that multiply would run out of memory long before they ran out of rounds.
        if (round === MOST_CHAINED_ROUNDS || (round > 10 && waiting.length > 10 * MOST_CHAINED_ROUNDS)) {
          throw new Error(`Event handlers have published in answer to each other ${round} times. Break the cycle.`);
        }
        for (const event of waiting.splice(0)) deliver(event);
      }
    } finally {
      waiting = undefined;
    }
  }

  return {
    publish(event) {
      if (waiting) return void waiting.push(event);
      waiting = [event];
      batch(() => untracked(drain));
    },
    subscribe(handler) {
      const owner = currentScope();
      if (owner?.ended) return () => {};
      const subscription = { scope: new Scope(owner), handler };
      subscriptions.add(subscription);
      subscription.scope.onEnd(() => subscriptions.delete(subscription));
      return () => subscription.scope.end();
    },
  };
}
