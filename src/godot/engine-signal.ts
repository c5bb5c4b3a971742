import { describe } from "../common/describe.js";
import { toError } from "../common/report.js";
import { MemberError, method } from "./calls.js";
import { asVariant } from "./coerce.js";
import { isAlive, type EngineObject } from "./engine-object.js";
import { camelCase } from "./names.js";
import { ownConnection } from "../reactive/index.js";
import { waitForSignal, type SignalResult } from "./signal-wait.js";
import { typeSpec } from "./type-spec.js";
import { IS_SIGNAL } from "./variant.js";

const DEFERRED = 1;
const ONE_SHOT = 4;

/** When, and how often, a signal calls a handler. */
export interface ConnectOptions {
  /** Disconnects after the first call. */
  readonly once?: boolean;
  /** Calls the handler later in the frame, not during the emission. */
  readonly deferred?: boolean;
}

/** The link between a signal and a handler, from `connect`. */
export interface Connection {
  /** False once it is disconnected, has fired its one shot, or has lost its object. */
  readonly connected: boolean;
  /** Does nothing when it is no longer connected. */
  disconnect(): void;
}

/** A signal of an engine object: `button.pressed.connect(() => …)`. */
export class EngineSignal<Args extends unknown[] = unknown[]> {
  readonly object: EngineObject;
  /** As the engine spells it. */
  readonly name: string;
  readonly #types: readonly string[];

  constructor(object: EngineObject, name: string, types: readonly string[] = []) {
    this.object = object;
    this.name = name;
    this.#types = types;
  }

  get [IS_SIGNAL](): true {
    return true;
  }

  /** `await` waits for the next emission. It reads `then` at once but calls it later, so reading starts the wait. */
  get then(): Promise<SignalResult<Args>>["then"] {
    const wait = waitForSignal<SignalResult<Args>>(this.object, this.name);
    return wait.then.bind(wait);
  }

  /** A connection that is made in a component's body, an effect, `_enterTree` or `_ready` ends with its maker. */
  connect(handler: (...args: Args) => unknown, options: ConnectOptions = {}): Connection {
    if (typeof handler !== "function") throw this.#error(`connect: expected a function, got ${describe(handler)}`);
    const flags = (options.once ? ONE_SHOT : 0) | (options.deferred ? DEFERRED : 0);
    if (!this.isConnected(handler)) method("Object", "connect")(this.object, this.name, handler, flags);
    const disconnect = (): void => this.disconnect(handler);
    const isConnected = (): boolean => this.isConnected(handler);
    ownConnection(handler, disconnect);
    return {
      disconnect,
      get connected() {
        return isConnected();
      },
    };
  }

  disconnect(handler: (...args: Args) => unknown): void {
    if (this.isConnected(handler)) method("Object", "disconnect")(this.object, this.name, handler);
  }

  isConnected(handler: (...args: Args) => unknown): boolean {
    return isAlive(this.object) && method("Object", "is_connected")(this.object, this.name, handler) === true;
  }

  emit(...args: Args): void {
    const checked: unknown[] = [...args];
    this.#types.forEach((type, at) => {
      try {
        checked[at] = asVariant(typeSpec(type), args[at]);
      } catch (error) {
        throw this.#error(`emit, argument ${at + 1}: ${toError(error).message}`);
      }
    });
    method("Object", "emit_signal")(this.object, this.name, ...checked);
  }

  #error(detail: string): Error {
    return new MemberError(this.object.constructor.name, `${camelCase(this.name)}.${detail}`);
  }
}
