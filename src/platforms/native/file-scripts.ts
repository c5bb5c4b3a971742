import type { Game } from "../../game/index.js";
import type { Script } from "../../godot/index.js";
import { FileScript } from "./file-script.js";
import type { Modules } from "./modules.js";

/** The script of each `.ts` file that the engine has asked for, or whose module has run. */
export class FileScripts {
  /** Gives the game to start in the place of a module's own. */
  adoptGame = (game: Game): Game => game;
  readonly #modules: Modules;
  readonly #files = new Map<Script, FileScript>();

  constructor(modules: Modules) {
    this.#modules = modules;
    // A class that other code imports has its file's script too.
    modules.onScript = (path) => void this.#at(path).load();
  }

  has(script: Script): boolean {
    return this.#files.has(script);
  }

  /** Throws for a file that is no text, which must not be saved as an empty one. */
  sourceOf(script: Script): string {
    return (this.#files.get(script) as FileScript).text;
  }

  /** A script that no file holds yet. */
  create(source: string): Script {
    const file = this.#add();
    file.source = source;
    return file.script;
  }

  read(path: string): Script {
    const file = this.#at(path);
    file.source = undefined;
    return file.script;
  }

  /** For the editor, after a build. Every module runs again, since any may hold what another has made. */
  reload(): void {
    this.#modules.read();
    this.#modules.forget();
    for (const file of this.#files.values()) file.unload();
    for (const file of this.#files.values()) file.refresh();
  }

  #add(): FileScript {
    const file = new FileScript(this.#modules, (game) => this.adoptGame(game));
    this.#files.set(file.script, file);
    return file;
  }

  /** The editor changes a script's path when it saves or moves the file, so only the script knows it. */
  #at(path: string): FileScript {
    for (const file of this.#files.values()) if (file.script.resourcePath === path) return file;
    const file = this.#add();
    file.script.takeOverPath(path);
    return file;
  }
}
