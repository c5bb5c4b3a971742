// What other folders may use, and games may not.
export { type Resumed, Runner, type StopOf, type WatchedRunner, observeConversations } from "./runner/base.js";
export { DialogBusEvent } from "./runner/events.js";
export { Flow, type Stop } from "./runner/flow.js";
export { settingsOf } from "./runner/options.js";
export { ScriptRunner } from "./runner/script-runner.js";
export { type Offer, type ReachedLine, type Said, lookOf, reachLine, showSaid } from "./runner/shown.js";
export { Memory } from "./runner/state.js";
export { type Utterance, fill, utter } from "./runner/utterance.js";
export { type SaveData, VERSION, checkSave, saidSchema, saveSchema } from "./saves/format.js";
export { type Resumption, resume } from "./saves/positions.js";
export { checkOptionsWithId } from "./script/arguments.js";
export { Dialog, scriptOf } from "./script/dialog.js";
export { hash } from "./script/hash.js";
export { type Outline, outlineOf } from "./script/outline.js";
export { Phrase } from "./script/phrase.js";
export {
  type MenuNode,
  type Script,
  type ScriptNode,
  type StepNode,
  firstNode,
  isLine,
  isMenu,
  nodeAfter,
  walk,
} from "./script/tree.js";
export { dialogStrings } from "./translation/strings.js";
export { checkLent, textsOf } from "./files/arguments.js";
export { followFiles } from "./files/follow.js";
export { LiveScript } from "./files/live-script.js";
export { type Mistake, ScriptError, describeMistake } from "./files/mistakes.js";
export { type Speakers, speakerNamed, tagsOf } from "./files/notes.js";
export { findRewordedPlace } from "./saves/places.js";
export { isThenable } from "./runner/turns.js";
