import { application } from "../common/application.js";
import { reportError } from "../common/report.js";
import {
  type Checked,
  type FilePath,
  assetExists,
  assetPath,
  onAssetsChanged,
  readBytes,
} from "../godot/assets/index.js";
import { Engine, Node, Translation, TranslationServer } from "../godot/index.js";
import { isEngineRunning, whenEngineRuns } from "../godot/internal.js";
import { currentOwner } from "../reactive/index.js";
import {
  type Catalog,
  ENGLISH_RULE,
  type PluralRule,
  checkCatalog,
  isTranslationFile,
  readTranslations,
} from "./format/index.js";
import { language } from "./locale.js";

/** What was read for a `Translation`. The engine's copy does not know the files and lines. */
export interface ReadCatalog extends Catalog {
  readonly rule: PluralRule;
}

/** Changes a catalog before the engine gets it. */
export type Adapt = (catalog: Catalog) => void;

interface File {
  users: number;
  adapt: Adapt | undefined;
  translations: Translation[];
}

function toTranslation({ locale, rule, messages }: ReadCatalog): Translation {
  const translation = new Translation();
  translation.locale = locale;
  translation.pluralRulesOverride = rule.text;
  for (const { id, context, plural, forms } of messages.values()) {
    const texts = forms.map(({ text }) => text);
    if (plural === "") translation.addMessage(id, texts[0], context);
    else translation.addPluralMessage(id, texts, context);
  }
  return translation;
}

class Files {
  readonly catalogs = new Map<Translation, ReadCatalog>();
  readonly #files = new Map<string, File>();
  /** Under the test kit, files arrive with each render. So a missing one is an error only when it is needed. */
  readonly #unread = new Set<string>();

  constructor() {
    const stop = onAssetsChanged((paths) => this.#readAgain(paths.filter((path) => this.#files.has(path))));
    application.onRestart(stop);
    language().beforeUse = () => {
      if (this.#unread.size === 0) return;
      for (const path of this.#unread) this.#read(path);
    };
  }

  add(paths: string[], adapt: Adapt | undefined): () => void {
    for (const path of paths) {
      const file = this.#files.get(path) ?? { users: 0, adapt, translations: [] };
      file.users++;
      file.adapt ??= adapt;
      this.#files.set(path, file);
      this.#unread.add(path);
    }
    whenEngineRuns(() => this.#readAgain(paths));
    return () => {
      for (const path of paths) {
        if (--(this.#files.get(path) as File).users > 0) continue;
        this.#unload(path);
        this.#files.delete(path);
        this.#unread.delete(path);
      }
      if (isEngineRunning()) announce();
    };
  }

  #readAgain(paths: string[]): void {
    for (const path of paths) {
      if (assetExists(path)) this.#read(path);
      else this.#unload(path);
    }
    if (paths.length > 0) announce();
  }

  #unload(path: string): void {
    for (const translation of this.#files.get(path)?.translations.splice(0) ?? []) {
      TranslationServer.removeTranslation(translation);
      this.catalogs.delete(translation);
    }
  }

  /** Puts a file's translations in the place of those that it gave before. One that cannot be read changes nothing. */
  #read(path: string): void {
    const file = this.#files.get(path);
    this.#unread.delete(path);
    if (!file) return;
    try {
      const { catalogs, problems } = readTranslations(readBytes(path), path);
      this.#unload(path);
      for (const catalog of catalogs) {
        const usualRule = TranslationServer.getPluralRules(TranslationServer.standardizeLocale(catalog.locale));
        const read = { ...catalog, rule: checkCatalog(catalog, usualRule || ENGLISH_RULE, problems) as PluralRule };
        file.adapt?.(read);
        const translation = toTranslation(read);
        TranslationServer.addTranslation(translation);
        this.catalogs.set(translation, read);
        file.translations.push(translation);
      }
      for (const problem of problems) reportError(new Error(problem));
    } catch (error) {
      reportError(error);
    }
  }
}

/** The server does not announce new translations, so controls that are on screen would keep their old text. */
function announce(): void {
  const root = Engine.getMainLoop() && Engine.getSceneTree().root;
  root?.callDeferred("propagate_notification", Node.notificationTranslationChanged);
  language().changed();
}

const makeFiles = (): Files => new Files();

export const catalogOf = (translation: Translation): ReadCatalog | undefined =>
  application.part(makeFiles).catalogs.get(translation);

/** Keeps some files in the engine's server, until the function that it returns is called. `caller` is for errors. */
export function addTranslationFiles(files: readonly string[], caller: string, adapt?: Adapt): () => void {
  const paths = files.map(assetPath);
  const wrong = paths.find((path) => !isTranslationFile(path));
  if (wrong) throw new Error(`${caller} reads .po and .csv files, not "${wrong}".`);
  return application.part(makeFiles).add(paths, adapt);
}

/**
 * Adds `.po` files and spreadsheets in Godot's layout to the engine's `TranslationServer`, where they serve `t`, dialogs
 * and the texts of controls. At the top of a module they last; inside a component they end with it. A faulty entry is
 * reported to `onError` with its file and line, and the others still load. Returns a function that takes them out again.
 *
 * @example loadTranslations("res://fr.po", "res://others.csv");
 */
export function loadTranslations<const Paths extends string[]>(
  ...files: { [At in keyof Paths]: Checked<Paths[At], FilePath<"po" | "csv" | "tsv" | "txt">> }
): () => void {
  let remove: (() => void) | undefined = addTranslationFiles(files as string[], "loadTranslations");
  const unload = (): void => {
    remove?.();
    remove = undefined;
  };
  const owner = currentOwner();
  owner?.onEnd(unload);
  if (owner && isEngineRunning()) language().beforeUse?.();
  return unload;
}
