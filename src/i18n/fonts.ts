import { application } from "../common/application.js";
import { reportError } from "../common/report.js";
import {
  type Checked,
  type ResourcePath,
  assetExists,
  assetPath,
  listFiles,
  loadResource,
  onAssetsChanged,
} from "../godot/assets/index.js";
import { Font, ThemeDB } from "../godot/index.js";
import { isEngineRunning, whenEngineRuns } from "../godot/internal.js";
import { currentOwner } from "../reactive/index.js";

const FONT_FILE = /\.([to]tf|woff2?|fnt)$/i;

function tryLoad(path: string): Font[] {
  try {
    return [loadResource(path, Font)];
  } catch {
    // Whoever uses a damaged font is told then.
    return [];
  }
}

class Fallbacks {
  readonly #lists = new Set<readonly string[]>();
  /** Held, so that a later load of a file gives the font that has the fallbacks. */
  #served: Array<{ font: Font; own: Font[] }> = [];

  constructor() {
    onAssetsChanged((paths) => paths.some((path) => FONT_FILE.test(path)) && this.#apply());
  }

  add(paths: readonly string[]): () => void {
    this.#lists.add(paths);
    whenEngineRuns(() => this.#apply(paths));
    return () => void (this.#lists.delete(paths) && isEngineRunning() && this.#apply());
  }

  /** Under the test kit, files arrive with each render. So until there are any, none is missed. */
  #apply(added: readonly string[] = []): void {
    for (const { font, own } of this.#served.splice(0)) font.fallbacks = own;
    const paths = [...new Set([...this.#lists].flat())];
    const files = listFiles().map((file) => file.replace(/\.(import|remap)$/, ""));
    const fallbacks = paths.flatMap((path) => {
      try {
        return assetExists(path) || (added.includes(path) && files.length > 0) ? [loadResource(path, Font)] : [];
      } catch (error) {
        reportError(error);
        return [];
      }
    });
    if (fallbacks.length === 0) return;
    const games = files.filter((file) => FONT_FILE.test(file) && !paths.includes(file)).flatMap(tryLoad);
    for (const font of new Set([ThemeDB.fallbackFont, ThemeDB.getDefaultTheme()?.defaultFont, ...games])) {
      if (!font) continue;
      const own = font.fallbacks.flatMap((fallback) => fallback ?? []);
      font.fallbacks = [...own, ...fallbacks];
      this.#served.push({ font, own });
    }
  }
}

const makeFallbacks = (): Fallbacks => new Fallbacks();

/**
 * Names the fonts in which to look, in this order, for characters that a text's own font lacks. They serve the engine's
 * default font and every other font file of the game. On the web there are no system fonts to do this. At the top of a
 * module they last; inside a component or an effect they end with it. Returns a function that takes them away.
 *
 * @example fallbackFonts("res://NotoSansJP.otf", "res://NotoEmoji.ttf");
 */
export function fallbackFonts<const Paths extends string[]>(
  ...fonts: { [At in keyof Paths]: Checked<Paths[At], ResourcePath<Font>> }
): () => void {
  const remove = application.part(makeFallbacks).add((fonts as string[]).map(assetPath));
  currentOwner()?.onEnd(remove);
  return remove;
}
