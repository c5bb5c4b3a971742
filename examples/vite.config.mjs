import { existsSync, readdirSync } from "node:fs";
import { gdview } from "gdview/vite";
import { defineConfig } from "vite";

const here = new URL(".", import.meta.url);
const games = readdirSync(here).filter((name) => existsSync(new URL(`${name}/main.ts`, here)));

export default defineConfig({ plugins: [gdview({ games })], optimizeDeps: { exclude: ["sugar-high"] } });
