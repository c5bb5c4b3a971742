import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../library.js";

/** The notice that Godot's MIT licence asks every game to carry. */
export function godotLicence(): string {
  const ownLicence = readFileSync(path.join(packageRoot, "LICENSE"), "utf8");
  const mitTerms = ownLicence.slice(ownLicence.indexOf("Permission is hereby granted"));
  return `This game uses Godot Engine, under this licence:

Copyright (c) 2014-present Godot Engine contributors.
Copyright (c) 2007-2014 Juan Linietsky, Ariel Manzur.

${mitTerms.trim()}

Portions of this software are copyright (c) The FreeType Project (www.freetype.org). All rights reserved.

The notices of the other libraries inside the engine are at https://godotengine.org/license and in
https://github.com/godotengine/godot/blob/4.6-stable/COPYRIGHT.txt
`;
}
