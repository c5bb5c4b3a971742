// The engine's `Script` for one `.ts` file. It stays the same object while the editor rebuilds the file's module.
import { reportError, toError } from "../../common/report.js";
import type { Game } from "../../game/index.js";
import { readText } from "../../godot/assets/index.js";
import { Engine, FileAccess, type GodotObject, type Script } from "../../godot/index.js";
import { createScript, snakeCase, type Answers } from "../../godot/internal.js";
import { EditedObjects, propertyInfo } from "./edited-objects.js";
import { meaningOf, type Meaning } from "./meaning.js";
import type { Modules } from "./modules.js";
import { emptyOutline, type Outline } from "./outline.js";

const DECLARED_SIGNAL = /\bcustomSignal\b[^;]*?\(\s*this\s*,\s*["'`](\w+)/g;

export class FileScript {
  readonly script: Script;
  /** The text in the editor, once that has been read or edited. */
  source: string | undefined;
  readonly #modules: Modules;
  readonly #adoptGame: (game: Game) => Game;
  readonly #edited: EditedObjects | undefined;
  /** Null where the module is missing or has failed. */
  #meaning: Meaning | null | undefined;
  #outline: Outline | undefined;
  #lastSignals: readonly string[] = [];

  constructor(modules: Modules, adoptGame: (game: Game) => Game) {
    this.#modules = modules;
    this.#adoptGame = adoptGame;
    this.script = createScript(this.#answers());
    this.#edited = Engine.isEditorHint() ? new EditedObjects(this.script) : undefined;
  }

  get text(): string {
    return (this.source ??= this.#readSource());
  }

  /** Runs the module, unless it has run. */
  load(): Meaning | null {
    if (this.#meaning !== undefined) return this.#meaning;
    this.#meaning = null;
    const path = this.script.resourcePath;
    const id = this.#modules.idOf(path);
    try {
      if (id !== undefined) {
        const mayExport = (): boolean => this.#modules.mentions(id, /\bexported\b/);
        const around = { path, script: this.script, mayExport, adoptGame: this.#adoptGame };
        this.#meaning = meaningOf(this.#modules.require(id), around);
      } else if (!this.#edited) {
        throw new Error(`it has not been built. Run "npx gdview addon" in the project's folder.`);
      }
    } catch (cause) {
      reportError(new Error(`The script ${path} did not load: ${toError(cause).message}`, { cause }));
    }
    return this.#meaning;
  }

  /** Forgets the module's last version. */
  unload(): void {
    this.#meaning = this.#outline = undefined;
  }

  /** Brings the objects in the editor up to date with the module. They stay as they are while that is broken. */
  refresh(): void {
    if (this.#edited?.isInUse && this.#isValid()) this.#edited.refresh(this.#shown(), this.load()?.isTool === true);
  }

  /** A game's instances speak for themselves, so only the editor needs an outline. */
  #shown(): Outline {
    if (this.#outline) return this.#outline;
    const meaning = this.#edited && this.load();
    this.#outline = emptyOutline();
    try {
      if (meaning) this.#lastSignals = (this.#outline = meaning.outline()).signals;
    } catch (cause) {
      // With no outline the editor would drop the values that scenes have stored. It keeps those of a broken script.
      this.#meaning = null;
      const problem = `${this.script.resourcePath} could not be built outside the game, to find what it exports`;
      reportError(new Error(`${problem}: ${toError(cause).message}`, { cause }));
    }
    return this.#outline;
  }

  #isValid(): boolean {
    this.#shown();
    return this.load() !== null;
  }

  /** The editor saves only the connections of signals that a script lists, so a broken one lists all that it may have. */
  #signals(): readonly string[] {
    if (!this.#edited) return [];
    if (this.#isValid()) return this.#shown().signals;
    const declared = Array.from(this.#readSource().matchAll(DECLARED_SIGNAL), ([, name]) => snakeCase(name));
    return [...new Set([...this.#lastSignals, ...declared])];
  }

  #readSource(): string {
    const path = this.script.resourcePath;
    return FileAccess.fileExists(path) ? readText(path) : "";
  }

  #answers(): Answers {
    const passOn =
      (name: string, otherwise: unknown) =>
      (...args: never[]): unknown =>
        this.load()?.answers[name]?.(...args) ?? otherwise;
    const isTool = (): boolean => this.load()?.isTool === true;
    return {
      _is_valid: () => this.#isValid(),
      _is_tool: isTool,
      _can_instantiate: () => this.#isValid() && (!this.#edited || isTool()),
      _instance_create: (object: GodotObject) =>
        passOn("_instance_create", 0)((this.#edited?.addTool(object) ?? object) as never),
      _instance_has: passOn("_instance_has", false),
      _get_instance_base_type: passOn("_get_instance_base_type", ""),
      _get_base_script: passOn("_get_base_script", null),
      _inherits_script: (other: never) => other === this.script || passOn("_inherits_script", false)(other),
      _has_method: passOn("_has_method", false),
      _get_script_method_list: passOn("_get_script_method_list", []),

      _placeholder_instance_create: (object: GodotObject) => this.#edited?.addPlaceholder(object, this.#shown()),
      _placeholder_erased: (address: number) => this.#edited?.removePlaceholder(address),
      _is_placeholder_fallback_enabled: () => !this.#isValid(),
      _get_script_property_list: () => this.#shown().properties.map(propertyInfo),
      _has_property_default_value: (name: string) => this.#shown().defaults.has(name),
      _get_property_default_value: (name: string) => this.#shown().defaults.get(name),
      _has_script_signal: (name: string) => this.#signals().includes(name),
      _get_script_signal_list: () => this.#signals().map((name) => ({ name })),

      _editor_can_reload_from_file: () => true,
      _has_source_code: () => true,
      _get_source_code: () => this.text,
      _set_source_code: (source: string) => void (this.source = source),
    };
  }
}
