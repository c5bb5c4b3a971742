import { playableTags } from "./animations.js";
import { layerNames } from "./layers.js";
import { readAseprite } from "./read-aseprite.js";

const literal = (text: string): string =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);

const union = (names: readonly string[]): string => [...new Set(names)].map(literal).join(" | ") || "never";

/**
 * The declaration that types one file's tags, layers and slices. `path` is its `res://` path. Any number of these can
 * stand in one `.d.ts` file, which must be a module (have an `import` or `export {}`).
 */
export function asepriteDeclaration(bytes: Uint8Array, path: string): string {
  const sprite = readAseprite(bytes, path);
  return `declare module "gdview/aseprite" {
  interface AsepriteFiles {
    ${literal(path)}: {
      tags: ${union(playableTags(sprite).map((tag) => tag.name))};
      layers: ${union(layerNames(sprite))};
      slices: ${union(sprite.slices.map((slice) => slice.name))};
    };
  }
}
`;
}
