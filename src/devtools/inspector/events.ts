import { isPlainObject } from "../../common/plain.js";
import { observeActivity, type Activity } from "../../reactive/index.js";
import { element, span } from "../dom.js";
import { formatValue } from "./format.js";

const MOST_EVENTS = 200;
const MOST_CHANGES = 12;

interface Logged {
  readonly seconds: number;
  readonly activity: Activity;
  /** Written down at once, since a bus's payload may change afterwards. */
  readonly event: string;
  row?: HTMLElement;
}

/** The fields that differ. A store shares what it did not change, so equal parts are passed over quickly. */
function changes(before: unknown, after: unknown, path: string, into: string[]): string[] {
  if (Object.is(before, after) || into.length === MOST_CHANGES) return into;
  if (!isPlainObject(before) || !isPlainObject(after))
    into.push(`${path || "state"}: ${formatValue(before, 2)} → ${formatValue(after, 2)}`);
  else
    for (const key of Object.keys({ ...before, ...after }))
      changes(before[key], after[key], path ? `${path}.${key}` : key, into);
  return into;
}

function rowOf({ seconds, activity, event }: Logged): HTMLElement {
  const isBus = activity.kind === "publish";
  const changed = isBus ? [] : changes(activity.before, activity.after, "", []);
  const source = span("component", activity.name ?? (isBus ? "bus" : "store"));
  return element(
    "li",
    {},
    element("div", {}, source, span("dim", activity.kind), span("dim time", `${seconds.toFixed(2)} s`)),
    event && span("value", event),
    ...changed.map((change) => span("value change", change)),
  );
}

/** The latest events of every store and bus, newest first. It records while the inspector is closed too. */
export class EventLog {
  readonly title = "Events";
  readonly element: HTMLElement;
  readonly #list = element("ol", { className: "events", ariaLabel: "Events", tabIndex: 0 });
  readonly #pause = element("input", { type: "checkbox" });
  readonly #filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter events" });
  readonly #logged: Logged[] = [];
  #isOutdated = true;

  constructor() {
    const clear = element("button", { onclick: () => ((this.#logged.length = 0), this.#draw()) }, "Clear");
    const bar = element(
      "div",
      { className: "bar" },
      element("label", { className: "path" }, this.#pause, "Pause"),
      this.#filter,
      clear,
    );
    this.element = element("div", {}, bar, this.#list);
    this.#filter.oninput = () => this.#draw();
    observeActivity((activity) => this.#record(activity));
  }

  refresh(): void {
    if (this.#isOutdated) this.#draw();
  }

  #record(activity: Activity): void {
    if (this.#pause.checked) return;
    const event = activity.event === undefined ? "" : formatValue(activity.event);
    if (this.#logged.push({ seconds: performance.now() / 1000, activity, event }) > MOST_EVENTS) this.#logged.shift();
    this.#isOutdated = true;
  }

  #draw(): void {
    this.#isOutdated = false;
    const wanted = this.#filter.value.toLowerCase();
    const rows = this.#logged.map((logged) => (logged.row ??= rowOf(logged))).reverse();
    this.#list.replaceChildren(...rows.filter((row) => row.textContent.toLowerCase().includes(wanted)));
    if (rows.length === 0)
      this.#list.append(element("p", { className: "dim" }, "Store commits and bus events appear here."));
  }
}
