// What the kit and its workers say to each other.

/** Something that happens on a link, which is named by the client that opened it. */
export type LinkEvent =
  | { readonly link: string; readonly type: "open" | "close" }
  | { readonly link: string; readonly type: "data"; readonly bytes: Uint8Array };

export type Request =
  | { readonly type: "start"; readonly name: string; readonly isServer: boolean; readonly options: StartOptions }
  /** Connects to the server, unless the game has done so. */
  | { readonly type: "join" }
  | { readonly type: "step"; readonly events: readonly LinkEvent[] }
  | { readonly type: "run"; readonly source: string; readonly args: readonly unknown[] };

export interface StartOptions {
  readonly assets: string | undefined;
  readonly size: readonly [number, number] | undefined;
}

export interface Reply {
  readonly id: number;
  readonly events: readonly LinkEvent[];
  readonly result?: unknown;
  readonly error?: { readonly message: string; readonly stack: string | undefined };
}
