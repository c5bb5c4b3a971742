import { describe } from "../common/describe.js";
import { resolvePath } from "../common/paths.js";
import {
  Wait,
  batch,
  computed,
  effect,
  read,
  state,
  untracked,
  type Bindable,
  type ReadonlySignal,
} from "../reactive/index.js";
import type { AsyncValue } from "../ui/index.js";
import { NOT_LOADED, packAt } from "./pack.js";

/** A folder of assets that is downloaded on demand. Its `value` is the folder's path, such as `"res://levels/forest"`. */
export interface AssetPack extends AsyncValue<string> {
  /** The folder's path while its files are there, and otherwise undefined. */
  readonly value: ReadonlySignal<string | undefined>;
  /** Whether the files are not there and nothing has failed: during the download, and after `unload()`. */
  readonly loading: ReadonlySignal<boolean>;
  /** How much has come, from 0 to 1. It is 1 only once the files are there. */
  readonly progress: ReadonlySignal<number>;
  /** Resolves once the files are there, and rejects if the download fails. */
  ready(): Promise<void>;
  /** Tries again after a failure, or loads the pack again after `unload()`. */
  reload(): void;
  /** Lets go of the pack now. Once nothing else holds it, its download stops and its files leave `res://`. */
  unload(): void;
}

function folderOf(given: unknown): string {
  const folder = typeof given === "string" ? /^res:\/\/(?!\.\.)(.+)$/.exec(resolvePath(given))?.[1] : undefined;
  if (folder) return folder.normalize("NFC");
  throw new TypeError(`loadPack needs a folder of the assets, such as "levels/forest", not ${describe(given)}.`);
}

/**
 * Downloads a folder that the `packs` option of the Vite plugin names. Its files appear in `res://` all at once, and stay
 * until the component that asked ends. In tests and native games they are there already.
 * @example
 * const forest = loadPack("levels/forest");
 * Await(forest, () => Forest(), { loading: ProgressBar$().maxValue(1).value(forest.progress) });
 */
export function loadPack(folder: Bindable<string>): AssetPack {
  const isWanted = state(true);
  const pack = computed(() => packAt(folderOf(read(folder))));
  const status = computed(() => (isWanted.value ? pack.value.status.value : NOT_LOADED));

  effect(() => {
    const wanted = isWanted.value ? pack.value : undefined;
    return untracked(() => wanted?.hold());
  });

  const ready = (): Promise<void> =>
    new Wait<void>(({ resolve, reject }) =>
      status.subscribe(({ isLoaded, error }) => {
        // A wait may not settle while it starts.
        if (isLoaded || error) void Promise.resolve().then(() => (error ? reject(error) : resolve()));
      }),
    );

  return {
    value: computed(() => (status.value.isLoaded ? `res://${pack.value.folder}` : undefined)),
    loading: computed(() => !status.value.isLoaded && !status.value.error),
    error: computed(() => status.value.error),
    progress: computed(() => status.value.progress),
    ready,
    reload: () =>
      batch(() => {
        isWanted.value = true;
        pack.peek().load();
      }),
    unload: () => void (isWanted.value = false),
  };
}
