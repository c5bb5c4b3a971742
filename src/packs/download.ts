import { unzipSync } from "fflate";
import { checksumOf, type PackPart } from "../common/pack-list.js";

/** By name under `res://`. */
export type PackFiles = Record<string, Uint8Array>;

/** A connection that is lost without a word would otherwise keep a loading screen up for ever. */
const LONGEST_SILENCE_MS = 30_000;

export interface PartRequest {
  readonly abort: AbortSignal;
  /** Goes past the browser's cache, which may hold a damaged copy. */
  readonly isRetry: boolean;
  /** Hears how many bytes have come so far. */
  onProgress(received: number): void;
}

function joined(chunks: readonly Uint8Array[], length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

async function receive(url: string, { abort, isRetry, onProgress }: PartRequest): Promise<Uint8Array> {
  // Only a browser ever gets here.
  const controller = new globalThis.AbortController();
  const stop = (): void => controller.abort();
  let timer = setTimeout(stop, LONGEST_SILENCE_MS);
  abort.addEventListener("abort", stop);
  try {
    const response = await fetch(url, { signal: controller.signal, cache: isRetry ? "reload" : "default" }).catch(
      (cause) => Promise.reject(new Error("the server cannot be reached. Check the connection.", { cause })),
    );
    if (!response.ok || !response.body) {
      const advice = response.status === 404 ? " If the game has been updated meanwhile, reload the page." : "";
      throw new Error(`the server answered ${response.status} for ${url}.${advice}`);
    }
    const reader = response.body.getReader();
    const chunks: Uint8Array[] = [];
    for (let received = 0; ;) {
      const { done, value } = await reader
        .read()
        .catch((cause) => Promise.reject(new Error("the download was cut short.", { cause })));
      if (done) return joined(chunks, received);
      clearTimeout(timer);
      timer = setTimeout(stop, LONGEST_SILENCE_MS);
      chunks.push(value);
      onProgress((received += value.length));
    }
  } finally {
    clearTimeout(timer);
    abort.removeEventListener("abort", stop);
  }
}

/** The files of one part, once all of it has come and is what the build wrote. */
export async function downloadPart(part: PackPart, request: PartRequest): Promise<PackFiles> {
  const zip = await receive(part.url, request);
  const damaged = (cause?: unknown): Error => new Error(`${part.url} arrived cut short or damaged.`, { cause });
  if (part.checksum !== undefined && (zip.length !== part.bytes || checksumOf(zip) !== part.checksum)) throw damaged();
  try {
    return unzipSync(zip);
  } catch (cause) {
    throw damaged(cause);
  }
}
