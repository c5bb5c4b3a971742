import { ConfigFile, FileAccess, InputEvent, InputMap } from "../generated/classes.js";

const PROJECT_FILE = "res://project.godot";
const DEFAULT_DEADZONE = 0.2;

let added: string[] = [];

/** Adds the input actions of a `project.godot` among the assets, which its scripts rely on. Existing actions stay. */
export function addProjectActions(): void {
  for (const name of added) if (InputMap.hasAction(name)) InputMap.eraseAction(name);
  added = [];
  if (!FileAccess.fileExists(PROJECT_FILE)) return;
  const project = new ConfigFile();
  if (project.load(PROJECT_FILE) !== 0 || !project.hasSection("input")) return;
  for (const name of project.getSectionKeys("input")) {
    if (InputMap.hasAction(name)) continue;
    const { deadzone, events } = Object(project.getValue("input", name)) as Record<string, unknown>;
    InputMap.addAction(name, typeof deadzone === "number" ? deadzone : DEFAULT_DEADZONE);
    added.push(name);
    for (const event of Array.isArray(events) ? events : []) {
      if (event instanceof InputEvent) InputMap.actionAddEvent(name, event);
    }
  }
}
