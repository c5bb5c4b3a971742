export const STYLE = `
.opener, .panel, .outline, .sheet { position: fixed; z-index: 2147483000 }
.opener { right: 2px; bottom: 2px; padding: 1px 8px; opacity: .7; font-size: 11px }
.opener[data-room=beside] { writing-mode: vertical-rl; padding: 8px 1px }
.opener[data-room=none] { display: none }
.opener:hover, .opener:focus-visible { opacity: 1 }
.sheet { inset: 0; cursor: crosshair }
.outline { pointer-events: none; outline: 1.5px solid var(--accent) }
.outline.hovered { background: #6cb4ee22 }
.outline span { position: absolute; bottom: 100%; left: -1.5px; padding: 0 5px; white-space: nowrap; font-size: 11px;
  color: #0b1520; background: var(--accent); border-radius: 3px 3px 0 0 }

.panel { inset: 0 0 0 auto; width: min(360px, 100%); display: flex; flex-direction: column; background: var(--ground);
  box-shadow: 0 0 0 1px var(--line), 0 0 24px #0008 }
.panel.left { inset: 0 auto 0 0 }
.panel.picking { opacity: .12; pointer-events: none }
header, .bar { display: flex; align-items: center; gap: 6px; padding: 6px 8px; flex: none }
.stats { flex: 1; white-space: nowrap; font-variant-numeric: tabular-nums; color: var(--dim) }
[aria-pressed=true] { color: #0b1520; background: var(--accent) }
.gap { flex: 1 }
footer { display: flex; gap: 8px; flex: none; padding: 3px 8px; font-size: 11px; color: var(--dim); border-top: 1px solid var(--line) }
.keys::after { content: "Keys: game" }
.panel:focus-within .keys::after { content: "Keys: here, until Esc"; color: var(--bound) }
[role=tablist] { display: flex; padding: 0 4px; border-bottom: 1px solid var(--line) }
[role=tab] { border: 0; border-radius: 0; background: none; padding: 5px 10px; color: var(--dim) }
[role=tab][aria-selected=true] { color: var(--text); box-shadow: inset 0 -2px var(--accent) }
[role=tabpanel] { flex: 1; min-height: 0; display: flex; flex-direction: column }
p { margin: 12px }

.tree { flex: 0 0 36%; overflow: auto; padding: 4px 0; border-bottom: 1px solid var(--line) }
[role=treeitem] { display: flex; align-items: center; gap: 5px; height: 21px; white-space: pre; cursor: default }
[role=treeitem]:hover { background: var(--raised) }
[role=treeitem][aria-selected=true] { background: #27425f }
.arrow { flex: none; display: grid; place-content: center; width: 14px; height: 100% }
[aria-expanded] > .arrow::before { content: ""; border: 4px solid transparent; border-left: 5px solid var(--dim); border-right: 0 }
[aria-expanded=true] > .arrow::before { rotate: 90deg }
.component { color: var(--accent); font-weight: 600 }
.count { padding: 0 5px; border-radius: 8px; font-size: 10px; color: var(--dim); background: var(--raised) }

.bar { background: var(--raised) }
.bar input[type=search] { flex: 0 0 104px }
.path { flex: 1; min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.fields, .events { flex: 1; min-height: 0; overflow: auto }
summary { padding: 5px 8px; font-weight: 600; cursor: pointer; border-top: 1px solid var(--line) }
details:first-child > summary { border-top: 0 }
details[open] { padding-bottom: 5px }
.field { display: grid; grid-template-columns: 44% minmax(0, 1fr); gap: 0 6px; align-items: center; min-height: 25px; padding: 1px 8px 1px 20px }
.label { display: flex; align-items: center; gap: 5px; color: #c3c9d8 }
.label > :first-child, .field .value { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.bound { padding: 0 5px; border-radius: 8px; font-size: 10px; color: var(--bound); background: #f0c06022 }
.value { font: 11px/1.6 var(--mono) }
.field .value { color: var(--dim) }
.complaint { grid-column: 1 / -1; color: var(--bad); overflow-wrap: anywhere }
.parts { display: flex; align-items: center; gap: 4px }
.flags { flex-wrap: wrap; gap: 0 10px }
label { display: flex; align-items: center; gap: 4px }
input, select, textarea { width: 100%; min-width: 0; margin: 0; padding: 1px 5px; font: inherit; color: inherit;
  background: #0f1117; border: 1px solid var(--line); border-radius: 4px; accent-color: var(--accent) }
input[type=number] { appearance: textfield; font-variant-numeric: tabular-nums }
input::-webkit-inner-spin-button { display: none }
input:out-of-range { border-color: var(--bad) }
input[type=range] { padding: 0; border: 0; background: none }
input[type=range] + input { flex: 0 0 52px }
input[type=checkbox] { width: auto; justify-self: start }
input[type=color] { flex: 0 0 44px; height: 22px; padding: 0 2px }
textarea { field-sizing: content; max-height: 96px; resize: none }

.events { margin: 0; padding: 0; list-style: none }
.events li { display: grid; padding: 5px 10px; border-bottom: 1px solid var(--line); overflow-wrap: anywhere }
.events li > div { display: flex; gap: 6px }
.time { margin-left: auto }
.change { color: var(--bound) }
`;
