// What is read from a file and handed to the game cannot follow that file, so the dev server rebuilds whoever asked.

let observer: ((paths: readonly string[]) => void) | undefined;

/** The running code takes something from these `res://` files. */
export function noteAssetUse(paths: readonly string[]): void {
  observer?.(paths);
}

export function observeAssetUse(listener: typeof observer): void {
  observer = listener;
}
