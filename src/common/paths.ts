const SCHEME = /^[a-z]+:\/\//;

/**
 * The full engine path for one that a user or a file wrote. Backslashes, `.` and `..` are resolved. A path with no
 * scheme is relative to the file `from`, or to `res://`.
 */
export function resolvePath(path: string, from = "res://"): string {
  const written = path.replace(/\\/g, "/");
  const full = SCHEME.test(written) ? written : from.slice(0, from.lastIndexOf("/") + 1) + written;
  const scheme = SCHEME.exec(full)?.[0] ?? "";
  return scheme + resolveDots(full.slice(scheme.length));
}

/** A path with `.` and `..` resolved, and with no slash at either end. */
export function resolveDots(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts[parts.length - 1] !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** The lower-case extension of a path, without its dot. */
export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}
