// What the dev server and the page say to each other.

/** `gdview:assets`, from the server. A file without `base64` has been removed. */
export interface AssetsMessage {
  route: string;
  files: { name: string; base64?: string }[];
}

/** A place in a script as the browser ran it. Lines and columns start at 1. */
export interface Frame {
  /** The path and query of its URL. */
  url: string;
  line: number;
  column: number;
}

/** `gdview:locate`, from the page. */
export interface LocateMessage {
  id: number;
  frames: Frame[];
}

/** A place in one of the game's own files. */
export interface SourcePlace {
  /** Relative to Vite's root. */
  file: string;
  line: number;
  column: number;
  /** The lines around it, with their numbers. */
  excerpt: [number, string][];
}

/** `gdview:located`, the server's answer. Frames of libraries are left out. */
export interface LocatedMessage {
  id: number;
  places: SourcePlace[];
}
