// A canvas is one picture to a screen reader. This lays unseen elements over it, one for each control on show.
import { reportError } from "../../../common/report.js";
import { TranslationServer } from "../../../godot/index.js";
import { sceneTree } from "../../../godot/internal.js";
import { canHoldFocus } from "../../focus/search.js";
import { isShown, listen } from "../../watching.js";
import { Elements, type Box } from "./elements.js";
import { everyItem, type Item } from "./item.js";
import { readPage, type Page } from "./read.js";

/** No control tells of all its changes, so the tree is read again and again, in slices of this share of each frame. */
const SHARE = { idle: 0.03, afterInput: 0.15 };
const SHORTEST_REST_MS = 250;
/** A large tree is read seldom, unless the player does something. */
const REST_PER_WORK = 200;
/** A text field keeps the other keys for itself. */
const LEAVING_KEYS = ["ArrowUp", "ArrowDown", "Escape", "Tab", "Enter"];

class Mirror {
  readonly #canvas: HTMLCanvasElement;
  readonly #root: HTMLElement;
  readonly #content: HTMLElement;
  readonly #news: HTMLElement;
  readonly #elements = new Elements();
  #reading: Generator<void, Page> | undefined;
  #work = 0;
  #lastFrame = 0;
  #restUntil = 0;
  /** How many readings are due at once. The second finds what has been laid out since the first. */
  #urgent = 2;
  #focusedKey: string | undefined;

  constructor(canvas: HTMLCanvasElement) {
    const page = canvas.ownerDocument;
    this.#canvas = canvas;
    [this.#root, this.#content, this.#news] = [0, 1, 2].map(() => page.createElement("div"));
    this.#root.id = "gdview-mirror";
    this.#root.style.cssText = "position:fixed;left:0;top:0;opacity:0;pointer-events:none;user-select:none";
    // A region is heard only if it was there before its news.
    this.#news.setAttribute("aria-live", "polite");
    this.#root.append(this.#content, this.#news);
    canvas.after(this.#root);
    // The canvas keeps the page's focus, and so the keys, and points at the element that stands for the game's.
    canvas.setAttribute("role", "application");
    canvas.setAttribute("aria-owns", this.#root.id);
    if (!canvas.hasAttribute("aria-label")) canvas.setAttribute("aria-label", page.title);

    this.#on("focusin", ({ control }) => control && canHoldFocus(control) && control.grabFocus());
    this.#on("click", (item) => item.press?.());
    this.#on("input", (item, event) => item.edit?.((event.target as HTMLInputElement).value));
    for (const type of ["keydown", "keyup"])
      this.#on(type, (item, event) => this.#forward(item, event as KeyboardEvent));
    listen(sceneTree().root, "gui_focus_changed", () => (this.#urgent = 2));
    for (const type of ["keyup", "pointerup"]) canvas.addEventListener(type, () => (this.#urgent = 2));
    requestAnimationFrame(this.#onFrame);
  }

  #on(type: string, act: (item: Item, event: Event) => unknown): void {
    this.#root.addEventListener(type, (event) => {
      const item = this.#elements.itemOf(event.target);
      const isGone = item?.control && !isShown(item.control) && !type.startsWith("key");
      if (item && !isGone) act(item, event);
      this.#urgent = 2;
    });
  }

  /** A screen reader has moved the page's focus to an element. The game must still get the keys. */
  #forward({ attributes, edit }: Item, event: KeyboardEvent): void {
    if (edit && attributes.type !== "range" && !LEAVING_KEYS.includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    this.#canvas.dispatchEvent(new KeyboardEvent(event.type, event));
  }

  readonly #onFrame = (time: number): void => {
    const frameLength = Math.min(time - this.#lastFrame, 500);
    this.#lastFrame = time;
    requestAnimationFrame(this.#onFrame);
    if (!this.#reading && this.#urgent === 0 && time < this.#restUntil) return;
    try {
      this.#readFor(frameLength * (this.#urgent > 0 ? SHARE.afterInput : SHARE.idle), time);
    } catch (error) {
      [this.#reading, this.#urgent, this.#restUntil] = [undefined, 0, time + 20 * SHORTEST_REST_MS];
      reportError(error);
    }
  };

  #readFor(milliseconds: number, time: number): void {
    const clock = globalThis.performance;
    const start = clock.now();
    const reading = (this.#reading ??= readPage(sceneTree().root));
    let step = reading.next();
    while (!step.done && clock.now() - start < milliseconds) step = reading.next();
    if (step.done) this.#show(step.value);
    this.#work += clock.now() - start;
    if (!step.done) return;
    this.#restUntil = time + Math.max(SHORTEST_REST_MS, this.#work * (this.#urgent > 0 ? 0 : REST_PER_WORK));
    [this.#reading, this.#work, this.#urgent] = [undefined, 0, Math.max(0, this.#urgent - 1)];
  }

  #show({ content, news }: Page): void {
    const canvas = this.#canvas;
    const page = canvas.ownerDocument;
    const hadFocus = this.#root.contains(page.activeElement);
    const [area, toWindow] = [canvas.getBoundingClientRect(), sceneTree().root.getFinalTransform()];
    const scale = area.width / canvas.width;
    const boxOf = ({ rect }: Item): Box | undefined => {
      const shown = rect && toWindow.mul(rect);
      const [position, size] = [shown?.position.mul(scale), shown?.size.mul(scale)];
      return position && size && [area.left + position.x, area.top + position.y, size.x, size.y];
    };
    this.#elements.update(
      [
        [this.#content, content],
        [this.#news, news],
      ],
      boxOf,
    );
    this.#root.lang = TranslationServer.getLocale().replace(/_/g, "-");

    const focused = [...everyItem(content)].filter((item) => item.isFocused).pop();
    const hasMoved = focused?.key !== this.#focusedKey;
    this.#focusedKey = focused?.key;
    if (focused && hasMoved) canvas.setAttribute("aria-activedescendant", focused.key);
    else if (hasMoved) canvas.removeAttribute("aria-activedescendant");
    if (hadFocus && (hasMoved || !this.#root.contains(page.activeElement))) {
      const element = focused && this.#elements.get(focused);
      (element?.hasAttribute("tabindex") ? element : canvas).focus({ preventScroll: true });
    }
  }
}

export function startMirror(canvas: HTMLCanvasElement): void {
  new Mirror(canvas);
}
