import { pixelArt, writeAseprite } from "../../support/aseprite-writer.js";
import { solidPng } from "../../support/folders.js";
import { GODOT_PROJECT } from "../../support/scenes.js";
import { entities, entity, field, json, level, project } from "../../integrations/ldtk/fixture.js";

export const MAIN = `import { Label$, defineGame } from "gdview";
export default defineGame({ root: Label$().text(String(window.innerWidth)) });`;

export const AWKWARD_FILE = "it's \"*/ 勇者 ${x}.png";

/** Assets of every kind. `rename` is applied to each name in them and of them. */
export function assetsOf(rename = (text: string) => text) {
  const chest = entity(rename("Chest"), [0, 0], { fieldInstances: [field(rename("gold"), "Int", 1)] });
  const cave = project([level(rename("Gate"), [entities([chest])])], {
    defs: { enums: [{ identifier: "Item", values: [{ id: rename("Knife") }] }] },
  });
  const bat = writeAseprite({
    width: 1,
    height: 1,
    layers: [{ name: rename("Wings") }],
    frames: [{ cels: [pixelArt(["#"], { "#": [0, 0, 0, 255] })] }],
    tags: [{ name: rename("Flap"), from: 0, to: 0 }],
  });
  const files = {
    ...Object.fromEntries(Object.entries(GODOT_PROJECT).map(([name, text]) => [name, rename(text)])),
    "cave.ldtk": json(cave),
    "bat.aseprite": bat,
    "hero.png": solidPng(1, 1),
    "hero.png.import": "[remap]\n",
    [AWKWARD_FILE]: solidPng(1, 1),
    "hero.svg": "<svg/>",
    "hero.bfxr": "{}",
    "hero.txt": "",
    "tune.ogg": "",
    "box.tres": '[gd_resource type="StyleBoxFlat" format=3]\n\n[resource]\n',
  };
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`assets/${rename(name)}`, content]));
}
