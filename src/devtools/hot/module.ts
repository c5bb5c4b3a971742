// What the dev server's rewrite of a game's module calls. A built game has none of it.
import { Scope, currentOwner, currentScope, withScope } from "../../reactive/index.js";
import { hotComponent, type HotComponent, type Version } from "./components.js";
import { accessOf, declare, type Maker } from "./declarations.js";
import type { Body } from "./instance.js";
import { Keeper, type Memory } from "./keeper.js";
import { builderAt, type Site } from "./origins.js";
import { noteState } from "./states.js";

/** A file through all its versions. */
interface FileRecord {
  readonly isMain: boolean;
  readonly components: Map<string, HotComponent>;
  readonly keepers: Map<string, Keeper>;
  /** What each top-level statement had made when it last ran. */
  readonly memories: Map<string, Memory>;
  scope?: Scope;
  /** The address of the last version that ran to its end. */
  finishedUrl?: string;
  exports?: Record<string, unknown>;
  hasNewExports?: boolean;
}

const files = new Map<string, FileRecord>();
const statements = new WeakSet<Scope>();

const withoutQuery = (url: string): string => url.replace(/\?.*/, "");

/** What is known of a module that has run in this page. */
export function loadedModule(url: string): Readonly<Pick<FileRecord, "isMain" | "finishedUrl">> | undefined {
  return files.get(withoutQuery(url));
}

/** One run of a module. */
export class HotModule {
  readonly builder = builderAt;
  readonly #url: string;
  readonly #id: string;
  readonly #file: FileRecord;
  /** Owns the effects and subscriptions of the top level, which would otherwise double with each save. */
  readonly #scope = new Scope(undefined);
  readonly #updates: (() => void)[] = [];

  constructor(url: string, isMain: boolean) {
    this.#url = url;
    this.#id = withoutQuery(url);
    const file = files.get(this.#id) ?? { isMain, components: new Map(), keepers: new Map(), memories: new Map() };
    files.set(this.#id, (this.#file = file));
    for (const [key, keeper] of this.#file.keepers) this.#file.memories.set(key, keeper.save());
    this.#file.keepers.clear();
    this.#file.scope?.end();
    this.#file.scope = this.#scope;
  }

  /** Runs a top-level statement or initialiser. As in a built game, it owns no node. */
  run<T>(key: string, work: () => T): T {
    const scope = new Scope(this.#scope);
    const keeper = new Keeper(scope, this.#file.memories.get(key) ?? []);
    statements.add(scope);
    const result = withScope(scope, work, true);
    keeper.settle();
    this.#file.keepers.set(key, keeper);
    return result;
  }

  keep(make: Maker, key: string, name?: string): (...args: unknown[]) => unknown {
    return (...args) => {
      const running = currentScope();
      const isTopLevel = running !== undefined && statements.has(running);
      const scope = isTopLevel ? running : currentOwner();
      const made = declare(scope, `${this.#id} ${key}`, name, make, args);
      const access = scope && accessOf(make, made);
      const file = isTopLevel ? this.#id.slice(this.#id.lastIndexOf("/") + 1) : undefined;
      if (access) noteState(scope, { name: name ?? "(unnamed)", file, ...access });
      return made;
    };
  }

  /** Only a component at the top level is the same one in each version. One that a function makes is new each time. */
  component(
    plain: (body: Body) => unknown,
    key: string,
    isTopLevel: boolean,
    site: Site,
  ): (first: string | Body, second?: Body) => unknown {
    return (first, second) => {
      const body = typeof first === "string" ? second : first;
      if (typeof body !== "function") return plain(body as never);
      const version: Version = { name: typeof first === "string" ? first : body.name || undefined, body, site };
      const known = this.#file.components.get(key);
      if (known) this.#updates.push(() => known.update(version));
      const made = known ?? hotComponent(`${this.#id} ${key}`, version);
      if (isTopLevel) this.#file.components.set(key, made);
      return made.call;
    };
  }

  /** The module has run to its end, so its components may take their new bodies. */
  finish(exports: Record<string, unknown>): void {
    for (const update of this.#updates.splice(0)) update();
    const before = Object.entries(this.#file.exports ?? {});
    this.#file.hasNewExports ||= before.some(([name, value]) => !(name in exports) || !Object.is(value, exports[name]));
    this.#file.exports = exports;
    this.#file.finishedUrl = this.#url;
  }

  /** Whether the modules that import this one hold something outdated, and must run again too. It says so once. */
  takeNewExports(): boolean {
    const answer = this.#file.hasNewExports === true;
    this.#file.hasNewExports = false;
    return answer;
  }
}
