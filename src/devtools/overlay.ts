import type { SourcePlace } from "../common/dev-messages.js";
import { element, isolatedRoot, span } from "./dom.js";

export interface Problem {
  title: string;
  message: string;
  /** Such as `Sprite2D "Player" in Hero > Level`. */
  viewPath?: string;
  /** Where it happened, then the callers. */
  places: SourcePlace[];
}

const MOST_CALLERS = 5;

const STYLE = `
.shade { position: fixed; inset: 0; z-index: 2147483647; display: flex; padding: 16px; background: #0b0d12b8; font-size: 14px }
.card { margin: auto; width: min(760px, 100%); max-height: 100%; overflow: auto; padding: 16px 20px; outline: none;
  background: var(--ground); border-top: 4px solid var(--bad); border-radius: 8px; box-shadow: 0 12px 40px #000a }
header, footer { display: flex; justify-content: space-between; align-items: center; gap: 12px }
footer button { flex: none }
h1 { margin: 0; font-size: 13px; letter-spacing: .04em; text-transform: uppercase; color: var(--bad) }
p { margin: 8px 0; overflow-wrap: anywhere }
.message { font: 15px/1.5 var(--mono); white-space: pre-wrap }
.place, .view, .callers { font: 13px/1.5 var(--mono) }
.place { color: var(--accent) }
.view { color: var(--bound) }
.callers { white-space: pre-line }
pre { display: grid; margin: 8px 0; padding: 8px 0; overflow: auto; border-radius: 6px; background: #0f1117; font: 13px/1.6 var(--mono) }
pre > span { padding-right: 12px }
pre .dim { display: inline-block; width: 5ch; margin-right: 2ch; text-align: right; user-select: none }
.culprit { background: #ff858526; box-shadow: inset 3px 0 var(--bad) }
`;

const label = ({ file, line, column }: SourcePlace): string => `${file}:${line}:${column}`;

function excerpt(place: SourcePlace): HTMLElement | false {
  const lines = place.excerpt.map(([at, text]) => span(at === place.line ? "culprit" : "", span("dim", `${at}`), text));
  return lines.length > 0 && element("pre", {}, ...lines);
}

/** Shows one problem over the game, which runs on behind it. */
export class Overlay {
  #root: ShadowRoot | undefined;
  #shade: HTMLElement | undefined;
  #focusedBefore: Element | null = null;

  get isOpen(): boolean {
    return this.#shade !== undefined;
  }

  show({ title, message, viewPath, places: [place, ...callers] }: Problem): void {
    this.hide();
    const close = element("button", { onclick: () => this.hide() }, "Close");
    const card = element(
      "section",
      { className: "card", role: "alertdialog", ariaLabel: title, tabIndex: -1 },
      element("header", {}, element("h1", {}, title), close),
      element("p", { className: "message" }, message),
      viewPath && element("p", { className: "view" }, viewPath),
      place && element("p", { className: "place" }, label(place)),
      place && excerpt(place),
      callers.length > 0 &&
        element(
          "p",
          { className: "callers dim" },
          ...callers.slice(0, MOST_CALLERS).map((at) => `from ${label(at)}\n`),
        ),
      element(
        "footer",
        {},
        element(
          "p",
          { className: "dim" },
          "Save a fix to go on, or press Esc to close this. If state that was kept across a save is at fault, restart.",
        ),
        element("button", { onclick: () => location.reload() }, "Restart with fresh state"),
      ),
    );
    this.#shade = element("div", { className: "shade" }, card);
    this.#shade.onkeydown = ({ key }) => void (key === "Escape" && this.hide());
    this.#focusedBefore = document.activeElement;
    (this.#root ??= isolatedRoot("gdview-overlay", STYLE)).append(this.#shade);
    card.focus();
  }

  hide(): void {
    if (!this.#shade) return;
    this.#shade.remove();
    this.#shade = undefined;
    if (this.#focusedBefore instanceof HTMLElement) this.#focusedBefore.focus();
  }
}
