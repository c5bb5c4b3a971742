import { useFeature, viewMethods } from "../dsl/internal.js";
import {
  addDebugChecks,
  checkCallsByName,
  followProcessSettings,
  guardLifetimes,
  hideListeners,
  packWithoutPathlessScripts,
  installHost,
  type Host,
} from "../godot/internal.js";
import { makeClassesScripts, noteConstructions } from "../scripting/internal.js";
import * as features from "./features.js";

/** No import changes anything. All that gdview adds to the engine's API and to views, it adds here. */
export function connectEngine(host: Host): void {
  const core = [
    checkCallsByName,
    addDebugChecks,
    followProcessSettings,
    guardLifetimes,
    hideListeners,
    packWithoutPathlessScripts,
    viewMethods,
  ];
  for (const feature of [...core, makeClassesScripts, noteConstructions, ...Object.values(features)])
    useFeature(feature);
  installHost(host);
}
