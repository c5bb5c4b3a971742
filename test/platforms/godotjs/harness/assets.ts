// Stands in for `src/testing/assets.ts`. `res://` is a real folder here, which the engine fills itself.
import { DirAccess } from "gdview/godot";
import { listFiles } from "../../../../src/godot/assets/files.js";
import { assetsChanged } from "../../../../src/godot/assets/loader.js";

declare const REPOSITORY: string;

export const readFolder = (folder) =>
  folder && `${folder.startsWith("/") ? "" : REPOSITORY}${folder.replace(/\/$/, "")}/`;

export function showAssets(_resources, folder) {
  const before = listFiles().filter((path) => path !== "res://project.godot");
  for (const path of before) DirAccess.removeAbsolute(path);
  const shown = (folder ? listFiles(folder) : []).map((file) => {
    const path = `res://${file.slice(folder.length)}`;
    DirAccess.makeDirRecursiveAbsolute(path.slice(0, path.lastIndexOf("/") + 1));
    DirAccess.copyAbsolute(file, path);
    return path;
  });
  assetsChanged([...new Set([...before, ...shown])]);
}
