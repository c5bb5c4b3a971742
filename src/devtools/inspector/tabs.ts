import { element } from "../dom.js";

interface Tab {
  readonly title: string;
  readonly element: HTMLElement;
  refresh(): void;
}

export class Tabs {
  readonly list = element("div", { role: "tablist" });
  readonly #buttons: HTMLElement[];
  current: Tab;

  constructor(readonly all: readonly Tab[]) {
    this.current = all[0];
    this.#buttons = all.map((tab) => element("button", { role: "tab", onclick: () => this.show(tab) }, tab.title));
    for (const tab of all) Object.assign(tab.element, { role: "tabpanel", ariaLabel: tab.title });
    this.list.append(...this.#buttons);
    this.list.onkeydown = ({ key }) => {
      const step = { ArrowLeft: all.length - 1, ArrowRight: 1 }[key];
      if (!step) return;
      this.show(all[(all.indexOf(this.current) + step) % all.length]);
      this.focus();
    };
  }

  show(shown: Tab): void {
    this.current = shown;
    this.all.forEach((tab, at) => {
      tab.element.hidden = tab !== shown;
      Object.assign(this.#buttons[at], { ariaSelected: `${tab === shown}`, tabIndex: tab === shown ? 0 : -1 });
    });
    shown.refresh();
  }

  focus(): void {
    this.#buttons[this.all.indexOf(this.current)].focus();
  }
}
