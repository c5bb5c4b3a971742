import { reportError, toError } from "../common/report.js";

/**
 * Why a message was dropped: its sender lacks the `right`; it fails the `schema`; it holds `data` that is not plain, such
 * as an object, or cannot be read; or it is past a limit of `size` or `rate`.
 */
export type DropReason = "right" | "schema" | "data" | "size" | "rate";

/** What `onError` gets for a call, an event or a change of state that was not acted on. */
export class DroppedMessage extends Error {
  override readonly name = "DroppedMessage";
  /** The id of the sender. */
  readonly peer: number;
  readonly reason: DropReason;

  constructor(message: string, peer: number, reason: DropReason) {
    super(message);
    this.peer = peer;
    this.reason = reason;
  }
}

/** Thrown by each check. It reaches the caller of what is sent, and becomes a `DroppedMessage` for what arrives. */
export class Refusal extends TypeError {
  constructor(
    readonly reason: DropReason,
    message: string,
  ) {
    super(message);
  }
}

/** It goes past every scope's catcher, or any peer could bring up a view's error screen. */
export function reportDropped(subject: string, peer: number, thrown: unknown): void {
  const reason = thrown instanceof Refusal ? thrown.reason : "data";
  reportError(new DroppedMessage(`${subject} from peer ${peer} was dropped: ${toError(thrown).message}`, peer, reason));
}
