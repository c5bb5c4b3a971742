import { drawBackdrop } from "./backdrop.js";
import { drawCreatures } from "./creatures.js";
import { drawFont } from "./font.js";
import { drawHero } from "./hero.js";
import { writeProject } from "./ldtk-project.js";
import { drawProps } from "./props.js";
import { writeSounds } from "./sounds.js";
import { drawTiles } from "./tiles.js";

/** Every file of the game's `res://`, by path. */
export function drawAssets(): Record<string, string | Uint8Array> {
  return {
    "world.ldtk": writeProject(),
    "tiles.png": drawTiles().toPng(),
    "hero.aseprite": drawHero(),
    ...drawCreatures(),
    ...drawProps(),
    ...drawBackdrop(),
    ...drawFont(),
    ...writeSounds(),
  };
}
