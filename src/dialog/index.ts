export { DialogBox, type DialogBoxOptions } from "./box/dialog-box.js";
export { DialogBusEvent } from "./runner/events.js";
export type { Conversation } from "./runner/conversation.js";
export type { ConversationOptions, DialogRunnerOptions } from "./runner/options.js";
export { DialogRunner } from "./runner/runner.js";
export type {
  DialogChoice,
  DialogHistoryEntry,
  DialogLine,
  DialogMarkup,
  DialogMessage,
  DialogTranslator,
} from "./runner/shown.js";
export { DialogState } from "./runner/state.js";
export type { DialogSave } from "./saves/format.js";
export type { DialogRestoreReport } from "./saves/positions.js";
export {
  Branch,
  Choice,
  Detour,
  Emit,
  End,
  Fallback,
  Jump,
  Narrator,
  Return,
  Run,
  Speaker,
  When,
} from "./script/builders.js";
export { Dialog, type DialogDefinition } from "./script/dialog.js";
export { dialogToMermaid, unreachableBranches } from "./script/graph.js";
export { BBCode, type DialogText, phrase, plural } from "./script/phrase.js";
export type {
  ChoiceOptions,
  DialogBranch,
  DialogCondition,
  DialogData,
  DialogStep,
  DialogSteps,
  DialogTags,
  LineOptions,
  SpeakerOptions,
} from "./script/steps.js";
export { Cycle, Random, Sequence, Weighted } from "./script/variations.js";
export { type DialogCsvOptions, dialogToCsv, parseDialogCsv } from "./translation/csv.js";
export { type DialogPoOptions, dialogToPo, parseDialogPo } from "./translation/gettext.js";
export {
  type DialogString,
  type DialogTranslationProblem,
  type DialogTranslations,
  checkDialogTranslations,
  dialogStrings,
  dialogTranslator,
} from "./translation/strings.js";
export { engineTranslator } from "./translation/engine.js";
