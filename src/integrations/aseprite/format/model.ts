export interface AsePoint {
  readonly x: number;
  readonly y: number;
}

export interface AseSize {
  readonly width: number;
  readonly height: number;
}

export interface AseRect extends AsePoint, AseSize {}

/** Rows of RGBA bytes, top to bottom, not premultiplied. */
export interface RgbaImage extends AseSize {
  readonly pixels: Uint8Array;
}

/** The value of a user property in an Aseprite file. */
export type AseProperty = boolean | number | string | readonly AseProperty[] | AseProperties;

/** The user properties of a part of an Aseprite file, by name. */
export interface AseProperties {
  readonly [name: string]: AseProperty;
}

/** What the artist attached to a sprite, layer, cel, tag or slice. */
export interface AseUserData {
  readonly text?: string;
  /** `#rrggbbaa`. */
  readonly color?: string;
  /** Those of an extension are nested under its name. */
  readonly properties?: AseProperties;
}

/** In the order of their numbers in a binary file, spelled as in a JSON export. */
export const DIRECTIONS = ["forward", "reverse", "pingpong", "pingpong_reverse"] as const;
/** The order in which a tag plays its frames. */
export type AseDirection = (typeof DIRECTIONS)[number];

/** In the order of their numbers in a binary file, spelled as in a JSON export. */
// prettier-ignore
export const BLEND_MODES = [
  "normal", "multiply", "screen", "overlay", "darken", "lighten", "color_dodge", "color_burn", "hard_light",
  "soft_light", "difference", "exclusion", "hsl_hue", "hsl_saturation", "hsl_color", "hsl_luminosity",
  "addition", "subtract", "divide",
] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

/** A named range of frames, which is one animation. */
export interface AseTag {
  readonly name: string;
  /** The first and last frame, counted from 0. */
  readonly from: number;
  readonly to: number;
  readonly direction: AseDirection;
  /** How many passes it plays. 0 loops for ever. */
  readonly repeat: number;
  readonly userData: AseUserData;
}

export interface SliceKey {
  /** The key holds from this frame until the next key. */
  readonly frame: number;
  readonly bounds: AseRect;
  /** The middle of a nine-patch, from the corner of `bounds`. */
  readonly center?: AseRect;
  /** From the corner of `bounds`. */
  readonly pivot?: AsePoint;
}

export interface Slice {
  readonly name: string;
  /** In the order of their frames. */
  readonly keys: readonly SliceKey[];
  readonly userData: AseUserData;
}

export interface Layer {
  readonly name: string;
  /** The index of its group, which comes before it, or -1. */
  readonly parent: number;
  readonly isGroup: boolean;
  readonly visible: boolean;
  readonly blendMode: BlendMode;
  readonly userData: AseUserData;
}

export interface Cel {
  readonly layer: number;
  readonly zIndex: number;
  readonly userData: AseUserData;
}

export interface Frame {
  /** In milliseconds. */
  readonly duration: number;
  readonly cels: readonly Cel[];
}

/** What a binary file and a JSON export have in common. */
export interface Sprite extends AseSize {
  /** The file's name, for errors. */
  readonly source: string;
  /** Back to front. */
  readonly layers: readonly Layer[];
  /** An export may leave frames out. */
  readonly frames: readonly (Frame | undefined)[];
  readonly tags: readonly AseTag[];
  readonly slices: readonly Slice[];
  readonly userData: AseUserData;
}
