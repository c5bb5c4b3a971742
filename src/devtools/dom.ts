type Content = Node | string | false | undefined;

/** Makes an element. Strings among its children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child): child is Node | string => !!child));
  return made;
}

export const span = (className: string, ...children: Content[]): HTMLSpanElement =>
  element("span", { className }, ...children);

const BASE_STYLE = `
:host { all: initial; color-scheme: dark; color: var(--text); font: 12px/1.5 system-ui, sans-serif;
  --ground: #171a22; --raised: #222734; --line: #323949; --text: #e4e7ef; --dim: #9aa3b8; --accent: #6cb4ee;
  --bound: #f0c060; --bad: #ff8585; --mono: ui-monospace, "Cascadia Mono", Menlo, monospace }
* { box-sizing: border-box; scrollbar-width: thin; scrollbar-color: var(--line) transparent }
[hidden] { display: none !important }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
button { font: inherit; color: inherit; background: var(--raised); border: 1px solid var(--line); border-radius: 5px;
  padding: 2px 9px; cursor: pointer }
button:hover { border-color: var(--dim) }
.dim { color: var(--dim) }
`;

/** A part of the page that the page's own styles do not reach. */
export function isolatedRoot(tag: string, style: string): ShadowRoot {
  const root = document.body.appendChild(document.createElement(tag)).attachShadow({ mode: "open" });
  root.append(element("style", {}, BASE_STYLE + style));
  return root;
}
