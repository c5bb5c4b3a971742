import path from "node:path";
import type { InlineConfig } from "vite";
import { toError, warn } from "../../common/report.js";
import { isInside } from "../../engine-files/index.js";
import type { Project } from "../project.js";
import type { FactsCache } from "./asset-facts.js";
import { DECLARATION_FILE, declareAssets } from "./declaration.js";
import { exportsEnums, readExportedEnums } from "./exported-enums.js";
import { ENUMS_FILE, update, type Output } from "./outputs.js";

/** One of the two files, where there is one to write, and what stood in its way. */
export interface Outcome {
  output?: Output;
  problems: string[];
}

export type Part = "declaration" | "enums";
export const PARTS: readonly Part[] = ["declaration", "enums"];

/** The generated files of one project. `config` is how its modules are resolved. */
export class ProjectTypes {
  private readonly cache: FactsCache = new Map();
  private readonly enumSources = new Set<string>();
  private readonly warned = new Map<Part, string[]>();

  constructor(
    private readonly project: Pick<Project, "folder" | "assets" | "isGodotProject">,
    private readonly config: InlineConfig = {},
  ) {}

  async generate(part: Part): Promise<Outcome> {
    const { folder, assets } = this.project;
    try {
      if (part === "declaration") {
        const { text, problems } = declareAssets(assets, this.cache, this.project.isGodotProject);
        return { output: { file: path.join(folder, DECLARATION_FILE), text }, problems };
      }
      const text = await readExportedEnums(folder, this.config, this.enumSources);
      return { output: text ? { file: path.join(folder, ENUMS_FILE), text } : undefined, problems: [] };
    } catch (error) {
      return { problems: [toError(error).message] };
    }
  }

  /** The parts that a change to this file or folder may have made stale. */
  affectedBy(file: string): Part[] {
    const { folder, assets } = this.project;
    const affects = {
      declaration: isInside(assets, file) && !/[\\/]\.godot[\\/]/.test(file),
      enums: this.enumSources.has(file) || (isInside(folder, file) && exportsEnums(file)),
    };
    return PARTS.filter((part) => affects[part]);
  }

  /** Writes what is stale, and never fails: each problem is a warning, given once for as long as it lasts. */
  async refresh(parts: Iterable<Part> = PARTS): Promise<void> {
    for (const part of parts) {
      const { output, problems } = await this.generate(part);
      try {
        if (output) update(output);
      } catch (error) {
        problems.push(toError(error).message);
      }
      for (const problem of problems) if (!this.warned.get(part)?.includes(problem)) warn(problem);
      this.warned.set(part, problems);
    }
  }
}
