import { didYouMean } from "../../common/suggest.js";
import type { CheckOptions } from "./check.js";
import type { PlayOptions } from "./play.js";

/** `gdview dialog check [dir]` and `gdview dialog play FILE`. */
export async function dialog(
  action: string,
  target: string | undefined,
  options: CheckOptions & PlayOptions,
): Promise<void> {
  if (action === "check") return (await import("./check.js")).checkDialogs(target ?? ".", options);
  if (action !== "play") {
    throw new Error(`"gdview dialog" can check or play, not "${action}".${didYouMean(action, ["check", "play"])}`);
  }
  if (target === undefined) throw new Error('Name the script to play, as in "gdview dialog play assets/shop.yarn".');
  return (await import("./play.js")).playDialog(target, options);
}
