import { useFeature, viewMethods } from "../dsl/internal.js";
import {
  addDebugChecks,
  checkCallsByName,
  countPhysicsUsers,
  followProcessSettings,
  guardLifetimes,
  hideListeners,
  noticeForeignCode,
  packWithoutPathlessScripts,
  installHost,
  type Host,
} from "../godot/internal.js";
import { offerAsyncHooks } from "../reactive/index.js";
import { makeClassesScripts, noteConstructions } from "../scripting/internal.js";
import * as features from "./features.js";

/** No import changes anything. All that gdview adds to the engine's API and to views, it adds here. */
export function connectEngine(host: Host): void {
  const core = [
    checkCallsByName,
    addDebugChecks,
    countPhysicsUsers,
    followProcessSettings,
    guardLifetimes,
    hideListeners,
    noticeForeignCode,
    offerAsyncHooks,
    packWithoutPathlessScripts,
    viewMethods,
  ];
  for (const feature of [...core, makeClassesScripts, noteConstructions]) useFeature(feature);
  // A bundler orders a namespace as it likes, and of two modifiers with one name the later has the first say.
  for (const [, feature] of Object.entries(features).sort(([a], [b]) => (a < b ? -1 : 1))) useFeature(feature);
  installHost(host);
}

/** For the build: each feature by its export, with the names of its modifiers and methods. */
export function featureNames(): [feature: string, names: readonly string[]][] {
  return Object.entries(features).map(([name, feature]) => [name, useFeature(feature)]);
}
