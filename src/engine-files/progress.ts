const WIDTH = 24;

export interface Progress {
  update(bytes: number): void;
  end(): void;
}

export interface ProgressStream {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar on a terminal, and a single line anywhere else. */
export function showProgress(label: string, total: number, stream: ProgressStream): Progress {
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  if (!stream.isTTY) {
    stream.write(`${label} (${megabytes(total)} MB)\n`);
    return { update() {}, end() {} };
  }
  let furthest = 0;
  function update(bytes: number): void {
    furthest = Math.min(total, Math.max(furthest, bytes));
    const bar = "#".repeat(Math.round((furthest / total) * WIDTH)).padEnd(WIDTH, "-");
    stream.write(`\r${label} [${bar}] ${megabytes(furthest)}/${megabytes(total)} MB`);
  }
  update(0);
  return { update, end: () => void stream.write("\n") };
}
