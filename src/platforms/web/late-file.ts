/** A text that the build took out of the script. */
export interface LateFile {
  load(): Promise<void>;
  text(): string;
}

/** `path` is relative to the module `base`. The text is ASCII, and `length` tells it from a host's own error page. */
export function lateFile(path: string, base: string, length: number): LateFile {
  const url = new URL(path, base);
  let loaded: string | undefined;

  function accept(status: number, text: string): string {
    if (text.length !== length) throw new Error(`${url.pathname} could not be downloaded (${status}).`);
    return (loaded = text);
  }

  /** Only for a script of the page's own that uses the library before the game has started. */
  function loadNow(): string {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return accept(request.status, request.responseText);
  }

  return {
    async load() {
      if (loaded !== undefined) return;
      const response = await fetch(url).catch((cause) => {
        throw new Error(`${url.pathname} could not be downloaded. Check the connection and reload.`, { cause });
      });
      accept(response.status, await response.text());
    },
    text: () => loaded ?? loadNow(),
  };
}
