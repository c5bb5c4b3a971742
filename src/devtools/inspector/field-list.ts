import { toError } from "../../common/report.js";
import { element, span } from "../dom.js";
import { controlFor } from "./controls.js";
import type { Field, FieldGroup } from "./fields.js";

interface Row {
  readonly element: HTMLElement;
  refresh(): void;
}

/** Undefined for a property that this node cannot give just now. */
function valueOf(field: Field): unknown {
  try {
    return field.read();
  } catch {
    return undefined;
  }
}

function fieldRow(field: Field): Row {
  const complaint = element("span", { className: "complaint", role: "alert" });
  const control = controlFor(field, valueOf(field), (value) => {
    try {
      field.write?.(value);
      complaint.textContent = "";
    } catch (error) {
      complaint.textContent = toError(error).message;
    }
    refresh();
  });
  function refresh(): void {
    const value = valueOf(field);
    if (value !== undefined && !control.element.matches("select:focus")) control.show(value);
  }
  const badge = element(
    "span",
    { className: "bound", title: "Its source overwrites an edit when it changes" },
    "bound",
  );
  const name = element("span", { className: "label", title: field.name }, span("", field.name), field.isBound && badge);
  refresh();
  return { element: element("div", { className: "field" }, name, control.element, complaint), refresh };
}

/** Groups of fields that fold. Only open ones are read from the engine. */
export class FieldList {
  readonly element = element("div", { className: "fields" });
  /** By title, so that a fold lasts from one node to the next. */
  readonly #closed = new Set<string>();
  #rows: Row[][] = [];

  show(groups: readonly FieldGroup[], whenEmpty: string): void {
    this.#rows = groups.map(() => []);
    const sections = groups.map((group, at) => this.#section(group, this.#rows[at]));
    this.element.replaceChildren(...(sections.length > 0 ? sections : [element("p", { className: "dim" }, whenEmpty)]));
  }

  refresh(): void {
    for (const rows of this.#rows) for (const row of rows) row.refresh();
  }

  #section({ title, fields }: FieldGroup, rows: Row[]): HTMLElement {
    const body = element("div");
    const section = element("details", { open: !this.#closed.has(title) }, element("summary", {}, title), body);
    const fill = (): void => {
      if (section.open === rows.length > 0) return;
      if (section.open) this.#closed.delete(title);
      else this.#closed.add(title);
      rows.splice(0, Infinity, ...(section.open ? fields.map(fieldRow) : []));
      body.replaceChildren(...rows.map((row) => row.element));
    };
    section.ontoggle = () => section.isConnected && fill();
    fill();
    return section;
  }
}
