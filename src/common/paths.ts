const SCHEME = /^[a-z]+:\/\//;

/**
 * The full engine path for one that a user or a file wrote. Backslashes, `.` and `..` are resolved. A path with no
 * scheme is relative to the file `from`, or to `res://`.
 */
export function resolvePath(path: string, from = "res://"): string {
  const written = path.replace(/\\/g, "/");
  const full = SCHEME.test(written) ? written : from.slice(0, from.lastIndexOf("/") + 1) + written;
  const scheme = SCHEME.exec(full)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of full.slice(scheme.length).split("/")) {
    if (part === ".." && parts.length > 0 && parts[parts.length - 1] !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return scheme + parts.join("/");
}

/** The lower-case extension of a path, without its dot. */
export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}
