// Writes what "Export Sprite Sheet" writes for a sprite and the dialog's options. Each picture is an entry whose x
// is ten times its frame and whose y is ten times its layer, so a test can tell which one was picked.

const SIZE = 8;

function runsOf(sprite, { splitTags, splitLayers, onlyTag }) {
  const tags = onlyTag ? sprite.tags.filter((tag) => tag.name === onlyTag) : splitTags ? sprite.tags : [undefined];
  const leaves = sprite.layers.filter((layer) => !layer.isGroup);
  return tags.flatMap((tag) => (splitLayers ? leaves : [undefined]).map((layer) => ({ tag, layer })));
}

function itemName(sprite, format, { tag, layer }, frame, count) {
  const holding = sprite.tags.filter(({ from, to }) => from <= frame && frame <= to);
  const inner = tag ?? holding.sort((a, b) => a.to - a.from - (b.to - b.from))[0];
  const position = frame - (tag?.from ?? 0);
  const standard = `{title}${layer ? " ({layer})" : ""}${tag ? " #{tag}" : ""}${count > 1 ? " {frame}" : ""}.{extension}`;
  const values = {
    title: sprite.title,
    extension: "aseprite",
    layer: layer?.name ?? "",
    group: layer?.group ?? "",
    tag: inner?.name ?? "",
    duration: sprite.durations[frame],
    frame: position,
    tagframe: inner ? frame - inner.from : position,
  };
  return (format ?? standard).replace(/\{([a-z]+)(\d*)\}/g, (_, field, start) =>
    start ? String(values[field] + Number(start)).padStart(start.length, "0") : values[field],
  );
}

export function exportSheet(sprite, options = {}) {
  const { format, hash, isEmpty, padding = 0, tagFormat = "{tag}", listLayers = true } = options;
  const entries = runsOf(sprite, options).flatMap((run) => {
    const frames = [...sprite.durations.keys()].filter((at) => !run.tag || (run.tag.from <= at && at <= run.tag.to));
    const row = run.layer ? sprite.layers.indexOf(run.layer) + 1 : 0;
    return frames
      .filter((frame) => !isEmpty?.(frame, row - 1))
      .map((frame) => ({
        filename: itemName(sprite, format, run, frame, frames.length),
        frame: { x: frame * 10 - padding, y: row * 10 - padding, w: SIZE + padding * 2, h: SIZE + padding * 2 },
        rotated: false,
        trimmed: false,
        spriteSourceSize: { x: 0, y: 0, w: SIZE, h: SIZE },
        sourceSize: { w: SIZE, h: SIZE },
        duration: sprite.durations[frame],
      }));
  });
  const meta = {
    image: "sheet.png",
    frameTags: sprite.tags.map((tag) => ({ direction: "forward", ...tag, name: tagFormat.replace("{tag}", tag.name) })),
    layers: listLayers
      ? sprite.layers.map(({ isGroup, ...layer }) =>
          isGroup ? layer : { opacity: 255, blendMode: "normal", ...layer },
        )
      : undefined,
  };
  // Written by hand, since the hash form repeats keys.
  const pairs = entries.map(({ filename, ...entry }) => `${JSON.stringify(filename)}: ${JSON.stringify(entry)}`);
  const frames = hash ? `{\n${pairs.join(",\n")}\n}` : JSON.stringify(entries, null, 1);
  return `{ "frames": ${frames},\n "meta": ${JSON.stringify(meta, null, 1)}\n}\n`;
}
