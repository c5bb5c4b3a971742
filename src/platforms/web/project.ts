// Only the page of a Godot project loads this, and with it the importers.
import { application } from "../../common/application.js";
import { logError, onError } from "../../common/report.js";
import { defineGame, type Game } from "../../game/index.js";
import { openProject, rootOnly, type ScriptModules } from "../../game/internal.js";
import { createWasmHost } from "../../godot/hosts/wasm/index.js";
import { connectEngine } from "../../startup/index.js";
import type { Downloads } from "./downloads.js";
import { openSession, type Session } from "./session.js";

/** What stands for the main file of a project that has none. */
export const emptyMain = (): { default: Game } => ({ default: defineGame({ root: null }) });

/** Starts a Godot project, and beside its main scene the game's root. */
export async function playProject(downloads: Downloads, game: Game, scripts: ScriptModules): Promise<Session> {
  // The loading page has covered the whole start, so a splash could only flash.
  const settings = { "application/boot_splash/show_image": false };
  const opened = openProject({ files: downloads.files, scripts, game, settings });
  const errors: string[] = [];
  const isHeard = application.errorListeners.size > 0;
  const stopListening = onError((error) => {
    errors.push(error.message);
    if (!isHeard) logError(error);
  });
  try {
    const session = await openSession(downloads, opened.settings, {
      ...opened,
      onLink(link) {
        connectEngine(createWasmHost(link));
        opened.prepare();
      },
    });
    // The engine would go on with an empty window.
    if (errors.some((message) => message.includes("Failed loading scene"))) throw new Error(errors.join("\n"));
    session.play(rootOnly(game));
    return session;
  } finally {
    stopListening();
  }
}
