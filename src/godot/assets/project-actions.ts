import { application } from "../../common/application.js";
import { ConfigFile, FileAccess, InputEvent, InputMap, ProjectSettings } from "../generated/classes.js";

const PROJECT_FILE = "res://project.godot";
const DEFAULT_DEADZONE = 0.2;

/** The events that were given to each action. */
const given = (): Map<string, InputEvent[]> => new Map();

function eventsOf(setting: unknown): InputEvent[] {
  const { events } = Object(setting) as Record<string, unknown>;
  return Array.isArray(events) ? events.filter((event) => event instanceof InputEvent) : [];
}

function setAction(name: string, setting: unknown): void {
  const { deadzone } = Object(setting) as Record<string, unknown>;
  if (!InputMap.hasAction(name)) InputMap.addAction(name);
  InputMap.actionSetDeadzone(name, typeof deadzone === "number" ? deadzone : DEFAULT_DEADZONE);
  InputMap.actionEraseEvents(name);
  for (const event of eventsOf(setting)) InputMap.actionAddEvent(name, event);
}

/** The action as the engine started with it, such as `ui_left`. */
const builtIn = (name: string): unknown => ProjectSettings.getSetting(`input/${name}`);

const hasOnly = (name: string, events: InputEvent[]): boolean =>
  InputMap.actionGetEvents(name).every((event) => events.includes(event));

/**
 * Adds the input actions of a `project.godot` among the assets, which its scripts rely on. They replace the engine's own,
 * but not those that the game has set.
 */
export function addProjectActions(): void {
  const actions = application.part(given);
  for (const [name, events] of actions) {
    if (!InputMap.hasAction(name)) continue;
    if (!builtIn(name)) InputMap.eraseAction(name);
    else if (hasOnly(name, events)) setAction(name, builtIn(name));
  }
  actions.clear();
  if (!FileAccess.fileExists(PROJECT_FILE)) return;
  const project = new ConfigFile();
  if (project.load(PROJECT_FILE) !== 0 || !project.hasSection("input")) return;
  for (const name of project.getSectionKeys("input")) {
    if (InputMap.hasAction(name) && !(builtIn(name) && hasOnly(name, eventsOf(builtIn(name))))) continue;
    const setting = project.getValue("input", name);
    setAction(name, setting);
    actions.set(name, eventsOf(setting));
  }
}
