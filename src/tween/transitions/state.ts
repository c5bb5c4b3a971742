import { reportError } from "../../common/report.js";
import { ManagedSignal, batch, type Scope } from "../../reactive/index.js";
import type { Overlay } from "./overlay.js";
import { requestOf, type Request } from "./request.js";
import { TransitionEvent } from "./types.js";
import type * as T from "./types.js";

interface Job {
  readonly request: Request;
  readonly resumed: Promise<void>;
  resume(): void;
  settle(outcome: T.TransitionOutcome): void;
}

/** The queue behind a `TransitionState`. */
export class Transitions implements T.TransitionState {
  readonly phase = new ManagedSignal<T.TransitionPhase>("idle");
  /** The first is the one that runs. */
  readonly #jobs: Job[] = [];
  #stage: { overlay: Overlay; scope: Scope } | undefined;
  readonly #promises = new WeakSet<object>();

  readonly fadeTransition = (options?: T.TransitionOptions): Promise<T.TransitionOutcome> => this.#add("fade", options);
  readonly wipeTransition = (options?: T.TransitionOptions): Promise<T.TransitionOutcome> => this.#add("wipe", options);
  readonly irisOutTransition = (options?: T.IrisOptions): Promise<T.TransitionOutcome> => this.#add("irisOut", options);
  readonly resume = (): void => this.#jobs[0]?.resume();

  /** Draws on `overlay` until `scope` ends. */
  attach(overlay: Overlay, scope: Scope): void {
    if (this.#stage) throw new Error("This TransitionState has a TransitionManager already. Mount only one.");
    this.#stage = { overlay, scope };
    scope.onEnd(() => {
      this.#stage = undefined;
      overlay.hide();
      this.#cancelAll();
    });
  }

  #cancelAll(): void {
    for (const job of this.#jobs.splice(0)) job.settle("cancelled");
    this.phase.update("idle");
  }

  #add(kind: T.TransitionKind, options?: T.IrisOptions): Promise<T.TransitionOutcome> {
    const request = requestOf(kind, options);
    let resume = (): void => {};
    const resumed = new Promise<void>((resolve) => (resume = resolve));
    const promise = new Promise<T.TransitionOutcome>((settle) => {
      this.#jobs.push({ request, resumed, resume, settle });
    });
    this.#promises.add(promise);
    if (this.#jobs.length === 1) this.#run(this.#jobs[0]).catch(reportError);
    return promise;
  }

  async #run(job: Job): Promise<void> {
    const isCurrent = (): boolean => this.#jobs[0] === job;
    // A component may ask for a transition before the manager beside it is built.
    if (!this.#stage) await Promise.resolve();
    if (!isCurrent()) return;
    if (!this.#stage) {
      this.#cancelAll();
      throw new Error("A transition was started, but no TransitionManager({ state }) is mounted to draw it.");
    }
    const { overlay, scope } = this.#stage;
    const { kind, duration, holdDuration, waitForResume, onComplete } = job.request;
    let outcome: T.TransitionOutcome = "finished";

    const phases = [
      () => {
        overlay.show(job.request);
        const covering = overlay.moveTo(1, duration / 2);
        this.phase.update("covering");
        TransitionEvent.publish({ type: "started", kind });
        return covering;
      },
      // The covered screen is drawn once before slow work at the midpoint can hold up the frame.
      () => overlay.wait(0),
      async () => {
        const held = overlay.wait(holdDuration);
        this.phase.update("covered");
        TransitionEvent.publish({ type: "midpoint", kind });
        try {
          await this.#midpoint(job.request);
          if (waitForResume) await job.resumed;
        } catch (error) {
          outcome = "failed";
          scope.report(error);
        }
        await held;
      },
      () => {
        const uncovering = overlay.moveTo(2, duration / 2);
        this.phase.update("uncovering");
        return uncovering;
      },
    ];
    for (const phase of phases) {
      await phase();
      if (!isCurrent()) return;
    }

    overlay.hide();
    this.phase.update("idle");
    scope.handle(onComplete);
    TransitionEvent.publish({ type: "completed", kind });
    job.settle(outcome);
    if (!isCurrent()) return;
    this.#jobs.shift();
    if (this.#jobs.length > 0) this.#run(this.#jobs[0]).catch(reportError);
  }

  /** A transition that `onMidpoint` starts and returns is queued behind this one, so it cannot be waited for. */
  #midpoint({ onMidpoint }: Request): unknown {
    const result = batch(onMidpoint);
    return this.#promises.has(result as object) ? undefined : result;
  }
}
