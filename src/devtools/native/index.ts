// The entry of the addon's runtime.js. Under `gdview dev --target godot` it also swaps in what is saved.
import { DEV_ARGUMENT, DEV_BUNDLE, DEV_NEWS, RESTART_CODE, type DevNews } from "../../common/native-dev.js";
import { reportError } from "../../common/report.js";
import { assetsChanged } from "../../godot/assets/index.js";
import { Engine, FileAccess, OS } from "../../godot/index.js";
import { isGame, startAddon, type Addon } from "../../platforms/native/index.js";
import { hotGame, loadedModule, swapAssets, swapStale, type HotGame } from "../hot/index.js";
import { ModuleSwap } from "./module-swap.js";

const LOOK_MS = 50;

const readNews = (): DevNews => JSON.parse(FileAccess.getFileAsString(`res://${DEV_NEWS}`));

function followSaves({ modules, scripts }: Addon): void {
  let game: HotGame | undefined;
  let { serial } = readNews();
  scripts.adoptGame = (first) => (game = hotGame(first)).game;
  const swap = new ModuleSwap(modules, (id, { default: next }) =>
    game && isGame(next) && loadedModule(id)?.isMain ? game.update(next) : true,
  );

  setInterval(() => {
    const news = readNews();
    if (news.serial === serial) return;
    const assets = Object.keys(news.assets).filter((path) => news.assets[path] > serial);
    serial = news.serial;
    if (news.needsRestart || !swap.apply()) return Engine.getSceneTree().quit(RESTART_CODE);
    try {
      if (assets.length > 0) swapAssets(assets, () => assetsChanged(assets));
      swapStale();
    } catch (error) {
      reportError(error);
    }
  }, LOOK_MS);
}

export function startRuntime(library: Readonly<Record<string, unknown>>): void {
  const isDev = (): boolean => OS.hasFeature("editor") && OS.getCmdlineUserArgs().includes(DEV_ARGUMENT);
  const addon = startAddon(library, () => (isDev() ? `res://${DEV_BUNDLE}` : undefined));
  if (isDev()) followSaves(addon);
}
