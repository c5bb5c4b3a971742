import { existsSync } from "node:fs";
import path from "node:path";
import { resolveConfig } from "vite";
import { warn } from "../../common/report.js";
import { isCurrent, update } from "../types/outputs.js";
import { PARTS, ProjectTypes } from "../types/project-types.js";
import type { PluginContext } from "../vite/context.js";
import { moduleSettings } from "../vite/types.js";
import { viteConfigFor } from "./vite-config.js";

export interface TypesOptions {
  check?: boolean;
}

async function projectsIn(folder: string): Promise<ProjectTypes[]> {
  const config = await resolveConfig({ ...(await viteConfigFor(folder, "build")), logLevel: "warn" }, "build");
  const context: PluginContext = config.plugins.find(({ name }) => name === "gdview:config")?.api;
  return context.games.map((game) => new ProjectTypes(game, moduleSettings(config)));
}

export async function types(folder: string, { check }: TypesOptions = {}): Promise<void> {
  const stale: string[] = [];
  let problemCount = 0;
  for (const project of await projectsIn(path.resolve(folder))) {
    for (const part of PARTS) {
      const { output, problems } = await project.generate(part);
      for (const problem of problems) warn(problem);
      problemCount += problems.length;
      if (!output) continue;
      const name = path.relative(".", output.file);
      if (check && !isCurrent(output)) stale.push(`${name} is ${existsSync(output.file) ? "stale" : "missing"}.`);
      else console.log(update(output) ? `Wrote ${name}` : `${name} is up to date`);
    }
  }
  const failures = [
    ...(problemCount > 0
      ? [`The types are incomplete: mend the ${problemCount > 1 ? "problems" : "problem"} above.`]
      : []),
    ...(stale.length > 0 ? [...stale, 'Run "gdview types".'] : []),
  ];
  if (failures.length > 0) throw new Error(failures.join(" "));
}
