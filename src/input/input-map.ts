import { Input, InputMap } from "../godot/index.js";
import { installedNames } from "./action.js";
import type { InputBinding } from "./bindings.js";
import { eventOf } from "./input-events.js";

/** What becomes of the existing input actions when a set is installed. */
export interface InstallOptions {
  /** Removes all other actions first, apart from the engine's `ui_*`. Default: false. */
  readonly clearExisting?: boolean;
  /** Takes the keys from the engine's `ui_*` actions too, which ends keyboard navigation and text editing. Default: false. */
  readonly clearUi?: boolean;
}

/** The engine remembers a held action by its name, and would find it held when it is next installed. */
function erase(name: string): void {
  if (Input.getActionRawStrength(name) > 0) Input.actionRelease(name);
  InputMap.eraseAction(name);
}

/** Returns a function that puts an action back as it is now, or removes it if there is none. */
function remember(name: string): () => void {
  const before = InputMap.hasAction(name)
    ? { deadzone: InputMap.actionGetDeadzone(name), events: InputMap.actionGetEvents(name) }
    : undefined;
  return () => {
    installedNames().delete(name);
    if (InputMap.hasAction(name)) erase(name);
    if (!before) return;
    InputMap.addAction(name, before.deadzone);
    for (const event of before.events) InputMap.actionAddEvent(name, event);
  };
}

/** Clears what the options ask for, and returns a function that undoes both that and any change to `names`. */
export function prepareInputMap(names: readonly string[], { clearExisting, clearUi }: InstallOptions): () => void {
  const isUi = (name: string): boolean => name.startsWith("ui_");
  const cleared = InputMap.getActions().filter((name) => (isUi(name) ? clearUi : clearExisting));
  const undos = [...new Set([...names, ...cleared])].map(remember);
  for (const name of cleared) {
    installedNames().delete(name);
    // Controls ask for the ui actions by name, and print an error for each one that is gone.
    if (isUi(name)) InputMap.actionEraseEvents(name);
    else erase(name);
  }
  return () => undos.forEach((undo) => undo());
}

export function writeAction(name: string, deadzone: number, bindings: readonly InputBinding[]): void {
  if (!InputMap.hasAction(name)) InputMap.addAction(name);
  InputMap.actionSetDeadzone(name, deadzone);
  InputMap.actionEraseEvents(name);
  for (const binding of bindings) InputMap.actionAddEvent(name, eventOf(binding));
  installedNames().add(name);
}
