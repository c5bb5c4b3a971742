// The half of `gdview serve` that must share the game's copy of gdview.
import { logError, onError, toError } from "../../common/report.js";
import { gameOf } from "../../game/internal.js";
import type { Link, LinkEnd } from "../../multiplayer/internal.js";
import type { App } from "../app.js";
import { bootEngine } from "../engine.js";
import { renderProject } from "../project/render-project.js";
import { render } from "../render.js";
import { startDedicated } from "./dedicated.js";

export interface ServedGame {
  addLink(link: Link): LinkEnd | undefined;
  /** Runs a frame. The game's errors are printed, so it rejects only if the engine has stopped. */
  step(): Promise<void>;
  /** Set once the game has quit. */
  readonly exitCode: number | undefined;
  close(): void;
}

/** A game's module with its assets, or the folder of a Godot project. */
export type Servable = { readonly module: object; readonly assets?: string } | { readonly project: string };

export async function startServing(subject: Servable): Promise<ServedGame> {
  const isProject = "project" in subject;
  if (!isProject) await bootEngine({ isLasting: true });
  const open = (): Promise<App> =>
    isProject ? renderProject(subject.project) : render(gameOf(subject.module), { assets: subject.assets });
  const { app, peer } = await startDedicated(open);
  const printed = new WeakSet<Error>();
  const stopPrinting = onError((error) => (printed.add(error), logError(error)));
  return {
    addLink: (link) => peer.addLink(link),
    async step() {
      app.takeErrors();
      await app.frames(1).catch((thrown: unknown) => {
        if (!(thrown instanceof AggregateError) && !printed.has(toError(thrown))) throw thrown;
      });
    },
    get exitCode() {
      return app.exitCode;
    },
    close() {
      app.takeErrors();
      stopPrinting();
      app.unmount();
    },
  };
}
