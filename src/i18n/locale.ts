import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { Engine, Node, TextServerManager, TranslationServer, isAlive } from "../godot/index.js";
import { compileScript, isEngineRunning, whenEngineRuns, whenQuiet } from "../godot/internal.js";
import {
  LinkedSignal,
  type ReadonlySignal,
  type Signal,
  actAs,
  batch,
  computed,
  state,
  withScope,
} from "../reactive/index.js";
import { isLocale } from "./format/index.js";

// The engine tells of a new locale by a notification, which only a script in the tree can hear.
const LISTENER = `extends Node
signal changed
func _notification(what):
\tif what == NOTIFICATION_TRANSLATION_CHANGED:
\t\tchanged.emit()
`;

class Language {
  /** Changes with the locale and with the translations. */
  readonly #revision = state({});
  #listener: Node | undefined;
  #isWaiting = false;
  /** What was chosen before the engine ran. */
  early: string | undefined;
  /** Runs before the locale is set and before a text is looked up. */
  beforeUse: (() => void) | undefined;

  readonly changed = (): void => void (this.#revision.value = {});

  /** Makes the running binding follow the language. False while there is no engine. */
  follow(): boolean {
    void this.#revision.value;
    if (isEngineRunning()) this.#listen();
    else this.#waitForEngine();
    return isEngineRunning();
  }

  choose(name: string): void {
    batch(() => {
      if (isEngineRunning()) {
        this.beforeUse?.();
        if (TranslationServer.standardizeLocale(name) === TranslationServer.getLocale()) return;
        TranslationServer.setLocale(name);
      } else {
        this.early = name;
        this.#waitForEngine();
      }
      this.changed();
    });
  }

  #waitForEngine(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    whenEngineRuns(() => {
      if (this.early !== undefined) TranslationServer.setLocale(this.early);
      this.changed();
    });
  }

  #listen(): void {
    if ((this.#listener && isAlive(this.#listener)) || !Engine.getMainLoop()) return;
    const node = (this.#listener = new Node());
    const before = TranslationServer.getLocale();
    node.setScript(compileScript(LISTENER));
    const enter = (): void => {
      Engine.getSceneTree().root.addChild(node, false, "front");
      node.connect("changed", this.changed);
      if (TranslationServer.getLocale() !== before) this.changed();
    };
    // Outside any scope, or the connection would end with the view that happened to ask first.
    whenQuiet(() => withScope(undefined, () => actAs(undefined, enter)));
  }
}

const makeLanguage = (): Language => new Language();

export const language = (): Language => application.part(makeLanguage);

/**
 * The game's language, such as `"fr"` or `"pt_BR"`. It starts as the player's own. Setting it retranslates every text
 * and turns the layout round for a language that is written from right to left.
 *
 * @example Button$().text("Français").onSignal("pressed", () => (locale.value = "fr"))
 */
export const locale: Signal<string> = /* @__PURE__ */ new LinkedSignal(
  () => (language().follow() ? TranslationServer.getLocale() : (language().early ?? "en")),
  (name) => {
    if (typeof name === "string" && isLocale(name)) return language().choose(name);
    throw new TypeError(`The locale must be a code such as "fr" or "pt_BR", not ${describe(name)}.`);
  },
);

/** Whether the `locale` is written from right to left. Controls turn round by themselves; pictures of arrows do not. */
export const isRightToLeft: ReadonlySignal<boolean> = /* @__PURE__ */ computed(
  () => language().follow() && TextServerManager.getPrimaryInterface()?.isLocaleRightToLeft(locale.value) === true,
);
