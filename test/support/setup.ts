// Runs for each test file, also where files share a process.
import { afterAll } from "vitest";
import { removeTempFolders } from "./folders.js";

afterAll(removeTempFolders);
