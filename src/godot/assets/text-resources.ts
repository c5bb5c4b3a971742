import { application } from "../../common/application.js";
import { attributeOf, findUids, isTextResource } from "../../common/resource-ids.js";
import { FileAccess, ResourceUID } from "../generated/classes.js";

/** The paths under which the engine caches the resources embedded in a scene or resource file. */
export function embeddedPaths(path: string): string[] {
  if (!isTextResource(path) || !FileAccess.fileExists(path)) return [];
  const tags = FileAccess.getFileAsString(path).match(/^\[sub_resource .*/gm) ?? [];
  return tags.map((tag) => `${path}::${attributeOf(tag, "id")}`);
}

const registeredUids = (): string[] => [];

/** Makes `uid://` references work in a folder that no editor has scanned. */
export function registerUids(files: string[]): void {
  const registered = application.part(registeredUids);
  for (const uid of registered.splice(0)) ResourceUID.removeId(ResourceUID.textToId(uid));
  for (const [uid, path] of findUids(files, (file) => FileAccess.getFileAsString(file))) {
    const id = ResourceUID.textToId(uid);
    if (id < 0 || ResourceUID.hasId(id)) continue;
    ResourceUID.addId(id, path);
    registered.push(uid);
  }
}
