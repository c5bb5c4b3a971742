import { createEventBus } from "../../reactive/index.js";
import type { DialogData } from "../script/steps.js";

/** What an `Emit` step publishes. */
export interface DialogBusEvent {
  readonly type: "emitted";
  readonly name: string;
  readonly data: DialogData | undefined;
  /** The id of the dialog. */
  readonly dialog: string;
}

/** The bus on which every runner publishes its `Emit` steps. */
export const DialogBusEvent = /* @__PURE__ */ createEventBus<DialogBusEvent>();
