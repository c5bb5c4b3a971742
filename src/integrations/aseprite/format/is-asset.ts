import { extensionOf } from "../../../common/paths.js";
import { decodeText } from "../../../common/text.js";

/** Whether a project's file is meant as an Aseprite file or export, valid or not. Other JSON files are not. */
export function isAsepriteAsset(bytes: Uint8Array, path: string): boolean {
  const extension = extensionOf(path);
  if (extension !== "json") return extension === "aseprite" || extension === "ase";
  try {
    const text = decodeText(bytes, path);
    return ['"frames"', '"spriteSourceSize"', '"duration"'].every((key) => text.includes(key));
  } catch {
    return false;
  }
}
