import { statSync } from "node:fs";
import { zipSync, type Zippable } from "fflate";
import { PACK_LIST, checksumOf, type PackList, type PackPart } from "../../common/pack-list.js";
import { encodeText } from "../../common/text.js";
import { withCompiledScripts } from "../dialog/ship.js";
import { contentsOf, type Contents, type GameFile, type PackedProject } from "./contents.js";

/** A fixed date, so that the same assets always give the same bytes. */
const ZIP_DATE = new Date(2000, 0, 1);
/** Compressing these again takes time in the build and in the game, and saves nothing. */
const COMPRESSED = /\.(png|jpe?g|webp|ogg|ogv|mp3|woff2?|zip)$/i;
const DIALOG = /\.(yarn|yarnproject|ink)$/i;
/** Little enough to unpack between frames and to fetch again, and below any host's limit for a file. */
const PART_BYTES = 8 * 2 ** 20;

const sizeOf = ({ onDisk }: GameFile): number => (onDisk ? statSync(onDisk).size : 0);

function zip(files: readonly GameFile[], { compress }: { compress: boolean }): Uint8Array {
  const entries: Zippable = Object.fromEntries(
    files.map(({ name, read }) => [name, [read(), { level: compress && !COMPRESSED.test(name) ? 6 : 0 }]]),
  );
  return zipSync(entries, { mtime: ZIP_DATE });
}

/** A file that is larger than a part gets one to itself. */
function inParts(files: readonly GameFile[]): GameFile[][] {
  const parts: GameFile[][] = [];
  let room = -1;
  for (const file of files) {
    const size = sizeOf(file);
    if (size > room) {
      parts.push([]);
      room = PART_BYTES;
    }
    parts[parts.length - 1].push(file);
    room -= size;
  }
  return parts;
}

/** The scripts of one story are compiled together, wherever each is shipped. */
function withCompiledDialogs({ atStart, packs }: Contents, folder: string): Contents {
  const scripts = [atStart, ...packs.values()].flat().filter(({ name }) => DIALOG.test(name));
  const compiled = withCompiledScripts(
    scripts.map(({ name, read }) => [name, read()]),
    folder,
  );
  const swap = (files: GameFile[]): GameFile[] =>
    files.map((file) => ({ ...file, read: () => compiled.get(file.name) ?? file.read() }));
  return { atStart: swap(atStart), packs: new Map([...packs].map(([pack, files]) => [pack, swap(files)])) };
}

function startFiles(
  { atStart, packs }: Contents,
  partsOf: (files: GameFile[], folder: string) => PackPart[],
): GameFile[] {
  if (packs.size === 0) return atStart;
  const list: PackList = Object.fromEntries([...packs].map(([folder, files]) => [folder, partsOf(files, folder)]));
  return [...atStart, { name: PACK_LIST, read: () => encodeText(JSON.stringify(list)) }];
}

/**
 * The assets that a game starts with as one zip, since hosts limit the number of files and each request costs time.
 * `emitPart` gets each part of each pack, and gives its address.
 */
export function zipForBuild(game: PackedProject, emitPart: (zip: Uint8Array) => string): Uint8Array {
  const files = startFiles(withCompiledDialogs(contentsOf(game), game.folder), (packed) =>
    inParts(packed).map((part) => {
      const bytes = zip(part, { compress: true });
      return { url: emitPart(bytes), bytes: bytes.length, checksum: checksumOf(bytes) };
    }),
  );
  return zip(files, { compress: true });
}

/** As `zipForBuild`, but it reads no pack: each is one part, which `zipOfPack` makes when it is asked for. */
export function zipForServer(game: PackedProject, urlOf: (folder: string) => string): Uint8Array {
  const files = startFiles(contentsOf(game), (packed, folder) => [
    { url: urlOf(folder), bytes: packed.reduce((sum, file) => sum + sizeOf(file), 0) },
  ]);
  return zip(files, { compress: false });
}

export function zipOfPack(game: PackedProject, folder: string): Uint8Array | undefined {
  const files = contentsOf(game).packs.get(folder);
  return files && zip(files, { compress: false });
}
