import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { brotliCompress, brotliDecompress, constants, gunzip, gzip } from "node:zlib";
import type { Plugin } from "vite";
import { describe } from "../../common/describe.js";
import { cacheFolder, sha256, thisMachine } from "../../engine-files/index.js";
import type { PluginContext } from "./context.js";
import { bytesOf, kindOf } from "./game-files.js";

/** Zips, pictures and sound are compressed already. */
const COMPRESSIBLE = /\.(wasm|[cm]?js|css|html|svg|json|txt|xml|webmanifest|[ot]tf)$/i;
/** A smaller file fits one packet as it is. */
const SMALLEST_BYTES = 1024;
/** Above this size, Brotli's best quality takes too long to wait for in every build. */
const LARGE_BYTES = 2 * 2 ** 20;
const QUICK_QUALITY = 6;

interface Format {
  readonly extension: string;
  readonly level: number;
  pack(bytes: Uint8Array): Promise<Buffer>;
  unpack(bytes: Uint8Array): Promise<Buffer>;
}

function formatsFor(size: number, isBest: boolean): Format[] {
  const isQuick = size > LARGE_BYTES && !isBest;
  const quality = isQuick ? QUICK_QUALITY : constants.BROTLI_MAX_QUALITY;
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: quality,
    [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS,
    [constants.BROTLI_PARAM_SIZE_HINT]: size,
  };
  const level = isQuick ? 6 : constants.Z_BEST_COMPRESSION;
  return [
    {
      extension: ".br",
      level: quality,
      pack: (bytes) => promisify(brotliCompress)(bytes, { params }),
      unpack: promisify(brotliDecompress),
    },
    { extension: ".gz", level, pack: (bytes) => promisify(gzip)(bytes, { level }), unpack: promisify(gunzip) },
  ];
}

/** The engine's files are the same in every build, so their copies are kept beside the downloaded engine. */
async function packOnce(bytes: Uint8Array, format: Format): Promise<Uint8Array> {
  const name = `${sha256(bytes).slice(0, 16)}-${format.level}${format.extension}`;
  const file = path.join(cacheFolder(thisMachine()), "compressed", name);
  try {
    const kept = await readFile(file);
    if ((await format.unpack(kept)).equals(bytes)) return kept;
  } catch {
    // It is missing or damaged, and is made anew.
  }
  if (bytes.length > LARGE_BYTES && format.extension === ".br")
    console.log("Compressing the engine, which is done once…");
  const packed = await format.pack(bytes);
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(`${file}.${process.pid}`, packed);
    await rename(`${file}.${process.pid}`, file);
  } catch {
    // With no cache, the next build only takes as long as this one.
  }
  return packed;
}

/** Writes `x.br` and `x.gz` beside each file that they are smaller than, for hosts that serve such copies. */
export function compressPlugin(context: PluginContext): Plugin {
  return {
    name: "gdview:compress",
    apply: "build",
    enforce: "post",
    generateBundle: {
      order: "post",
      async handler(_options, bundle, isWrite) {
        const { compress = true } = context.options;
        if (![true, false, "best"].includes(compress))
          throw new TypeError(`compress must be true, false or "best", not ${describe(compress)}.`);
        if (!compress || !isWrite) return;
        const names = Object.keys(bundle).filter((name) => COMPRESSIBLE.test(name));
        const copying = names.flatMap((name) => {
          const bytes = bytesOf(bundle[name]);
          return (bytes.length < SMALLEST_BYTES ? [] : formatsFor(bytes.length, compress === "best")).map(
            async (format) => {
              const fileName = name + format.extension;
              if (fileName in bundle) return;
              const source = await (kindOf(name) === "engine" ? packOnce(bytes, format) : format.pack(bytes));
              if (source.length < bytes.length) this.emitFile({ type: "asset", fileName, source });
            },
          );
        });
        await Promise.all(copying);
      },
    },
  };
}
