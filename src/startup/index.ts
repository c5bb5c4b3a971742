import { useFeature, viewMethods } from "../dsl/internal.js";
import {
  addDebugChecks,
  checkCallsByName,
  followProcessSettings,
  guardLifetimes,
  installHost,
  type Host,
} from "../godot/internal.js";
import { callVirtualMethods, noteConstructions } from "../scripting/internal.js";
import * as features from "./features.js";

/** No import changes anything. All that gdview adds to the engine's API and to views, it adds here. */
export function connectEngine(host: Host): void {
  const core = [checkCallsByName, addDebugChecks, followProcessSettings, guardLifetimes, viewMethods];
  for (const feature of [...core, callVirtualMethods, noteConstructions, ...Object.values(features)])
    useFeature(feature);
  installHost(host);
}
