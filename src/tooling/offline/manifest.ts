// What a browser needs to offer a game for installing: its name and an icon.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { ProjectFiles, planProject } from "../../engine-files/index.js";
import type { Project } from "../project.js";

/** How an offline build appears once it is installed, and what it stores. */
export interface OfflineOptions {
  /** The name of the installed app. The default is the game's title, if that is written out in its main file. */
  name?: string;
  /** A square PNG of 192 pixels or more, or an SVG, relative to the game's folder. The default is `icon.png` or `icon.svg`. */
  icon?: string;
  /** The colour of the splash screen and the title bar, as in CSS. */
  color?: string;
  /** Whether all asset packs are stored at once. By default each is stored when the game first loads it. */
  packs?: boolean;
}

export interface Icon {
  readonly bytes: Uint8Array;
  readonly extension: "png" | "svg";
  readonly sizes: string;
}

const SMALLEST_ICON = 192;
const LOADING_PAGE_COLOR = "#14161c";

function titleOf({ folder, main, isGodotProject }: Project): string {
  const code = main ? readFileSync(main, "utf8") : "";
  const written = /\bdefineGame\(\s*\{[^]*?\btitle:\s*(["'`])((?:\\.|.)*?)\1/.exec(code)?.[2];
  if (written && !written.includes("${")) return written.replace(/\\(.)/g, "$1");
  const setting = isGodotProject && planProject(new ProjectFiles(folder)).settings["application/config/name"];
  return typeof setting === "string" && setting !== "" ? setting : path.basename(folder);
}

/** A white arrow on Godot's blue. */
function plainIcon(): Icon {
  const side = 512;
  const image = new PNG({ width: side, height: side });
  for (let at = 0; at < side * side; at++) {
    const [x, y] = [at % side, Math.floor(at / side)];
    const white = Math.max(0, Math.min(1, x - 189, (370 - x) * 0.6 - Math.abs(y - 256)));
    image.data.set([...[71, 140, 191].map((part) => part + (255 - part) * white), 255], at * 4);
  }
  return { bytes: PNG.sync.write(image), extension: "png", sizes: `${side}x${side}` };
}

/** The icon in a file, or the reason why browsers would not take it. */
function readIcon(file: string): Icon | string {
  if (!existsSync(file)) return "does not exist";
  const bytes = readFileSync(file);
  if (/\.svg$/i.test(file)) return { bytes, extension: "svg", sizes: "any" };
  if (bytes.length < 24 || bytes.toString("latin1", 1, 4) !== "PNG") return "is neither a PNG nor an SVG";
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  if (width === height && width >= SMALLEST_ICON) return { bytes, extension: "png", sizes: `${width}x${height}` };
  return `is ${width} by ${height} pixels, but must be a square of ${SMALLEST_ICON} or more`;
}

export function iconOf({ folder, assets }: Project, options: OfflineOptions): Icon {
  if (options.icon !== undefined) {
    const file = path.resolve(folder, options.icon);
    const icon = readIcon(file);
    if (typeof icon === "string") throw new Error(`The icon ${file} ${icon}.`);
    return icon;
  }
  const usual = [folder, path.join(folder, "public"), assets].flatMap((place) =>
    ["icon.png", "icon.svg"].map((name) => readIcon(path.join(place, name))),
  );
  return usual.find((icon) => typeof icon !== "string") ?? plainIcon();
}

/** The web app manifest, which lies beside the game's page and its icon. */
export function manifestOf(game: Project, options: OfflineOptions, icon: Icon, iconName: string): string {
  const { name = titleOf(game), color = LOADING_PAGE_COLOR } = options;
  const manifest = {
    name,
    short_name: name,
    start_url: "./index.html",
    scope: "./",
    display: "standalone",
    background_color: color,
    theme_color: color,
    icons: [{ src: iconName, sizes: icon.sizes, type: icon.extension === "svg" ? "image/svg+xml" : "image/png" }],
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
