import * as v from "valibot";
import { type SaveData, checkSave, saveSchema } from "../../../dialog/internal.js";
import type { SavedVariable } from "./variables.js";

export const FORMAT = "gdview-yarn";

export interface YarnSave extends SaveData {
  variables: SavedVariable[];
}

export function parseYarnSave(save: unknown, story: string): YarnSave {
  const value = v.union([v.boolean(), v.number(), v.string()]);
  const variables = v.array(v.object({ name: v.string(), value, case: v.optional(v.string()) }));
  const data = checkSave(save, story, FORMAT, saveSchema());
  const header = { format: v.string(), version: v.number(), dialog: v.string() };
  return { ...checkSave(save, story, FORMAT, v.object({ ...header, variables })), ...data };
}
