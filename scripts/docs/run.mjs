// Builds the manual as a site and serves it: node scripts/docs/run.mjs [--base /path/] [--out FOLDER] [--no-serve]
import path from "node:path";
import { parseArgs } from "node:util";
import { buildSite, serveSite } from "./site.mjs";

const { values: flags } = parseArgs({
  options: { base: { type: "string" }, out: { type: "string" }, "no-serve": { type: "boolean" } },
});

const site = await buildSite({ base: flags.base, outDir: flags.out && path.resolve(flags.out) });
console.log(`The site is in ${site.outDir}.`);
if (!flags["no-serve"]) console.log(`Read it at ${(await serveSite(site)).url}`);
