// What other folders may use, and games may not.
export { allMembers, classRow, inherits, lineage, membersOf, type Found, type PropertyRow } from "./api-table.js";
export {
  calledAt,
  exclusively,
  isInCallback,
  isQuiet,
  isTreeLocked,
  runCallback,
  settlingRound,
  whenQuiet,
} from "./callbacks.js";
export { MemberError, bindMethod, bindOwnMethod, intercept, release } from "./calls.js";
export { addedMethods, engineClass, extendClass, onSubclassInstance } from "./class-registry.js";
export { coercerFor } from "./coerce.js";
export { addDebugChecks, addFreshChild } from "./debug-checks.js";
export {
  ENGINE_NAME,
  EngineObject,
  engineClassName,
  onFree,
  unwatchFree,
  watchFree,
  watchersOf,
  ownerOf,
  setOwner,
  type EngineClass,
  type FreeWatcher,
} from "./engine-object.js";
export { enumCoercer, enumValues } from "./enums.js";
export { addFrameCall, addFrameHandler, followProcessSettings } from "./frames/handlers.js";
export { compileScript } from "./gdscript.js";
export type {
  ControlLayoutPresetName,
  ControlSizeFlagsName,
  Flags,
  JoyAxisName,
  JoyButtonName,
  KeyName,
  MouseButtonName,
  TweenEaseTypeName,
  TweenTransitionTypeName,
} from "./generated/enum-names.js";
export {
  engineCallCount,
  installHost,
  onNextEngine,
  retireHost,
  type Host,
  isEngineRunning,
  type Invoke,
  whenEngineRuns,
} from "./host.js";
export { addInputHandler, type InputStage } from "./input-relay.js";
export { label } from "./label.js";
export { freeNow, guardLifetimes, sceneTree } from "./lifetime.js";
export { STRETCH, prepareChildren } from "./look-ahead.js";
export { setterOf } from "./members.js";
export { camelCase, snakeCase } from "./names.js";
export { isSameData, isSameValue } from "./same-value.js";
export { settingText } from "./setting-text.js";
export { typeSpec } from "./type-spec.js";
export { valueClasses } from "./value-classes.js";
export { IS_SIGNAL, TypedVariant, assertAlive } from "./variant.js";
export { waitForSignal } from "./signal-wait.js";
export { checkCallsByName } from "./by-name.js";
export type { ScriptFields, ScriptInstance, ScriptMethod, ScriptProperty } from "./script-instance.js";
export { constructOn, ensureMembers, singleton } from "./class-registry.js";
export { asVariant } from "./coerce.js";
export { runNested } from "./nesting.js";
export { attachScript, attachedTo, canAttachScripts, packWithoutPathlessScripts } from "./scripts/attach.js";
export { hideListeners } from "./scripts/listen.js";
export { createScript, offerRpcConfig, useScriptLanguage, type Answers } from "./scripts/script-object.js";
export { stepping } from "./stepping.js";
export { virtualResults } from "./generated/virtuals.js";
export { defineMembers } from "./members.js";
export { variantTypeOf } from "./variant.js";
export { noteForeignCode, noticeForeignCode } from "./foreign-code.js";
export { countPhysicsUsers, restIdlePhysics } from "./physics-rest.js";
export { warnOfMissingGlyphs } from "./missing-glyphs.js";
