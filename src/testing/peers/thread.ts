import { Worker } from "node:worker_threads";
import { toError } from "../../common/report.js";
import type { LinkEvent, Reply, Request } from "./messages.js";

/** The kit's side of one worker. An idle one does not keep the process alive. */
export class PeerThread {
  readonly name: string;
  /** The peer's id, as of its last reply. */
  id = 0;
  readonly #worker: Worker;
  readonly #onEvent: (event: LinkEvent) => void;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  #failure: Error | undefined;

  constructor(name: string, url: string, onEvent: (event: LinkEvent) => void) {
    this.name = name;
    this.#onEvent = onEvent;
    this.#worker = new Worker(new URL(url), { execArgv: [] });
    this.#worker.on("message", (reply: Reply) => this.#waiting?.resolve(reply));
    this.#worker.on("error", (cause) => this.#fail(new Error(`In ${name}: ${toError(cause).message}`, { cause })));
    this.#worker.on("exit", () => this.#fail(new Error(`The thread of ${name} has ended.`)));
  }

  /** Requests are answered one after another. */
  ask(request: Request): Promise<unknown> {
    const asking = this.#queue.then(() => this.#exchange(request));
    this.#queue = asking.catch(() => {});
    return asking;
  }

  async close(): Promise<void> {
    this.#fail(new Error("These peers have been closed, by close() or by a later renderPeers()."));
    await this.#worker.terminate();
  }

  #fail(error: Error): void {
    this.#waiting?.reject((this.#failure ??= error));
    this.#failure ??= error;
  }

  async #exchange(request: Request): Promise<unknown> {
    if (this.#failure) throw this.#failure;
    this.#worker.ref();
    const { id, events, result, error } = await new Promise<Reply>((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#worker.postMessage(request);
    }).finally(() => this.#worker.unref());
    this.id = id;
    events.forEach(this.#onEvent);
    if (!error) return result;
    throw new Error(`In ${this.name}: ${error.message}`, { cause: Object.assign(new Error(), error) });
  }
}
