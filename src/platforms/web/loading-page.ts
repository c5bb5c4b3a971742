export interface LoadingPage {
  progress(fraction: number): void;
  finish(): void;
  fail(title: string, detail: string): void;
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  css: string,
  text = "",
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.style.cssText = css;
  made.textContent = text;
  return made;
}

/** Covers the page until the game runs. `<html data-gdview>` reads "loading", then "running" or "failed". */
export function showLoadingPage(): LoadingPage {
  const state = document.documentElement.dataset;
  const bar = element("progress", "width:min(60%,320px);accent-color:#478cbf");
  bar.ariaLabel = "Loading";
  const cover = element(
    "div",
    "position:fixed;inset:0;z-index:1;display:flex;flex-direction:column;align-items:center;justify-content:center;" +
      "gap:12px;padding:16px;overflow:auto;background:#14161c;color:#e6e8ee;font:16px/1.5 system-ui,sans-serif",
  );
  cover.id = "gdview-loading";
  cover.append(bar);
  document.body.append(cover);
  state.gdview = "loading";

  return {
    progress: (fraction) => void (bar.value = fraction),
    finish() {
      cover.remove();
      state.gdview = "running";
    },
    fail(title, detail) {
      cover.role = "alert";
      cover.replaceChildren(
        element("h1", "margin:0;font-size:20px", title),
        element("p", "margin:0;max-width:60ch;white-space:pre-wrap;overflow-wrap:anywhere;color:#aab0c0", detail),
      );
      state.gdview = "failed";
    },
  };
}
