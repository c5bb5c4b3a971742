import { extensionOf, resolvePath } from "../../common/paths.js";
import { reportError } from "../../common/report.js";
import { assetExists, onAssetsChanged, readBytes } from "../../godot/assets/index.js";
import { whenQuiet, compileScript, isEngineRunning, whenEngineRuns } from "../../godot/internal.js";
import { Engine, Node, Translation, TranslationServer, isAlive } from "../../godot/index.js";
import { state } from "../../reactive/index.js";
import type { DialogTranslator } from "../runner/shown.js";
import { parseDialogCsv } from "./csv.js";
import { parseDialogPo } from "./gettext.js";

// The engine tells of a new locale by a notification, which only a script in the tree can hear.
const LISTENER = `extends Node
signal changed
func _notification(what):
\tif what == NOTIFICATION_TRANSLATION_CHANGED:
\t\tchanged.emit()
`;

const revision = /* @__PURE__ */ state({});
const filesInEngine = /* @__PURE__ */ new Map<string, Translation[]>();
let listener: Node | undefined;

const retranslate = (): void => void (revision.value = {});

function listen(): void {
  if (listener && isAlive(listener)) return;
  if (!listener) onAssetsChanged(reload);
  const node = (listener = new Node());
  const locale = TranslationServer.getLocale();
  node.setScript(compileScript(LISTENER));
  whenQuiet(() => {
    Engine.getSceneTree().root.addChild(node, false, "front");
    node.connect("changed", retranslate);
    if (TranslationServer.getLocale() !== locale) retranslate();
  });
}

function unload(path: string): void {
  for (const translation of filesInEngine.get(path)?.splice(0) ?? []) TranslationServer.removeTranslation(translation);
}

/** Puts a file's translations in the place of those that it gave before. A broken file changes nothing. */
function load(path: string): void {
  if (!filesInEngine.has(path)) filesInEngine.set(path, []);
  try {
    const parse = extensionOf(path) === "po" ? parseDialogPo : parseDialogCsv;
    const translations = Object.entries(parse(readBytes(path), { source: path })).map(([locale, table]) => {
      const translation = new Translation();
      translation.locale = locale;
      for (const [id, text] of Object.entries(table)) translation.addMessage(id, text);
      return translation;
    });
    unload(path);
    for (const translation of translations) TranslationServer.addTranslation(translation);
    filesInEngine.set(path, translations);
    // The server does not announce new translations, so controls that are on screen would keep their old text.
    const root = Engine.getMainLoop() && Engine.getSceneTree().root;
    root?.callDeferred("propagate_notification", Node.notificationTranslationChanged);
  } catch (error) {
    reportError(error);
  }
}

function reload(paths: string[]): void {
  const changed = paths.filter((path) => filesInEngine.has(path));
  for (const path of changed) {
    if (assetExists(path)) load(path);
    else unload(path);
  }
  if (changed.length > 0) retranslate();
}

/**
 * The server's translations for its locale, the closest first. Its own lookup is not used: that falls back to English,
 * even where the script is written in the player's language.
 */
function currentTranslations(): Translation[] {
  const locale = TranslationServer.getLocale();
  const closeness = (translation: Translation): number => TranslationServer.compareLocales(locale, translation.locale);
  return TranslationServer.findTranslations(locale, false).sort((a, b) => closeness(b) - closeness(a));
}

/**
 * A `translate` hook that asks the engine's `TranslationServer` and follows its locale. The `.po` and `.csv` files
 * that it is given are added to the server as soon as the engine runs.
 *
 * @example new DialogRunner(shop, { translate: engineTranslator("res://fr.po") })
 */
export function engineTranslator(...files: string[]): DialogTranslator {
  let unread = files.map((file) => resolvePath(file));
  const wrong = unread.find((path) => !["po", "csv", "tsv", "txt"].includes(extensionOf(path)));
  if (wrong) throw new Error(`engineTranslator reads .po and .csv files, not "${wrong}".`);
  whenEngineRuns(() => {
    // Under the test kit, files arrive with each render. So a missing one is an error only when it is needed.
    const present = unread.filter(assetExists);
    unread = unread.filter((path) => !present.includes(path));
    present.forEach(load);
    retranslate();
  });
  return ({ id, text }) => {
    void revision.value;
    if (!isEngineRunning()) return undefined;
    listen();
    unread.forEach(load);
    unread = [];
    for (const translation of currentTranslations()) {
      // When the engine reads a .po file itself, the id is the context of the script's text.
      const found = translation.getMessage(id) || translation.getMessage(text, id) || translation.getMessage(text);
      if (found) return found;
    }
    return undefined;
  };
}
