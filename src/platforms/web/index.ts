import { reportError, toError } from "../../common/report.js";
import type { ScriptModules } from "../../game/internal.js";
import { download, type GameFiles } from "./downloads.js";
import type { LateFile } from "./late-file.js";
import { showLoadingPage } from "./loading-page.js";
import type { Session } from "./session.js";

export { lateFile } from "./late-file.js";
export { playOffline } from "./offline.js";

/** What keeps this browser from running any game, as a heading and advice. */
function obstacle(): [string, string] | undefined {
  if (typeof WebAssembly !== "object") {
    return ["This game needs WebAssembly", "Open it in a current version of Chrome, Edge, Firefox or Safari."];
  }
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  if (context) return undefined;
  return [
    "This game needs WebGL 2",
    "Turn on graphics acceleration in your browser's settings, or open the game in a current version of Chrome, Edge, Firefox or Safari.",
  ];
}

/** Imports what a Godot project needs: the code that starts it, and its TypeScript scripts. */
type ImportProject = () => Promise<[typeof import("./project.js"), { default: ScriptModules }]>;

type Code = [typeof import("./session.js"), { default?: unknown }, Awaited<ReturnType<ImportProject>> | undefined];

/** Loads a game and plays it. A failure is shown on the page, and then there is no session. */
export async function runGame(
  importGame: () => Promise<{ default?: unknown }>,
  files: GameFiles,
  importProject?: ImportProject,
  memberFile?: LateFile,
): Promise<Session | undefined> {
  const page = showLoadingPage();
  const problem = obstacle();
  if (problem) return void page.fail(...problem);
  try {
    // The library comes in a chunk of its own, so that the bar shows and the engine downloads meanwhile.
    const importCode = async (): Promise<Code> => {
      // Modules may use the engine's classes as they load.
      await memberFile?.load();
      return Promise.all([import("./session.js"), importGame(), importProject?.()]);
    };
    const [downloads, [{ gameOf, openSession }, module, project]] = await Promise.all([
      download(files, page.progress),
      importCode(),
    ]);
    const game = gameOf(module);
    const session = await (project?.[0].playProject(downloads, game, project[1].default) ??
      openSession(downloads, game.settings));
    if (!project) session.play(game);
    page.finish();
    return session;
  } catch (error) {
    page.fail("The game could not start", toError(error).message);
    return void reportError(error);
  }
}
