import * as v from "valibot";
import { LIMITS } from "../limits.js";
import { type AseProperties, BLEND_MODES, DIRECTIONS } from "../model.js";

// Built on demand, so that a game which reads only binary files can drop it. The return type is what is inferred.
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
function exportSchema() {
  const whole = v.pipe(v.number(), v.integer());
  const count = v.pipe(whole, v.minValue(0));
  const frameIndex = v.pipe(count, v.maxValue(LIMITS.frames - 1));
  const point = v.object({ x: whole, y: whole });
  const size = v.pipe(
    v.object({ w: count, h: count }),
    v.transform(({ w, h }) => ({ width: w, height: h })),
  );
  const rect = v.pipe(
    v.object({ x: whole, y: whole, w: count, h: count }),
    v.transform(({ x, y, w, h }) => ({ x, y, width: w, height: h })),
  );
  const userData = {
    data: v.optional(v.string()),
    color: v.optional(v.string()),
    properties: v.optional(v.custom<AseProperties>((value) => typeof value === "object" && value !== null)),
  };

  const entry = v.object({
    filename: v.optional(v.string(), ""),
    frame: rect,
    rotated: v.optional(v.literal(false, "Rotated frames are not Aseprite's. Pack the sheet without rotation")),
    spriteSourceSize: v.optional(rect),
    sourceSize: v.optional(size),
    duration: v.optional(v.pipe(v.number(), v.minValue(0)), 100),
  });
  const tag = v.object({
    name: v.string(),
    from: frameIndex,
    to: frameIndex,
    direction: v.optional(v.picklist(DIRECTIONS), "forward"),
    repeat: v.optional(v.pipe(v.union([v.string(), v.number()]), v.transform(Number), count), 0),
    ...userData,
  });
  const layer = v.object({
    name: v.string(),
    group: v.optional(v.string()),
    opacity: v.optional(v.number()),
    blendMode: v.optional(v.picklist(BLEND_MODES), "normal"),
    cels: v.optional(v.array(v.object({ frame: frameIndex, zIndex: v.optional(whole, 0), ...userData })), []),
    ...userData,
  });
  const sliceKey = v.object({ frame: count, bounds: rect, center: v.optional(rect), pivot: v.optional(point) });
  const slice = v.object({ name: v.string(), keys: v.optional(v.array(sliceKey), []), ...userData });

  return v.object({
    frames: v.array(entry),
    meta: v.optional(
      v.object({
        image: v.optional(v.string()),
        frameTags: v.optional(v.array(tag), []),
        layers: v.optional(v.array(layer), []),
        slices: v.optional(v.array(slice), []),
      }),
      {},
    ),
  });
}

export type Export = v.InferOutput<ReturnType<typeof exportSchema>>;
/** One picture of the sheet. */
export type Entry = Export["frames"][number];

export function validateExport(json: unknown, source: string): Export {
  const result = v.safeParse(exportSchema(), json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Error(`${source}: at ${v.getDotPath(issue)}: ${issue.message}. Export the sheet again from Aseprite.`);
}
