// The web build has no system fonts, and draws a box for each character that a game's own fonts lack.
import { warn } from "../common/report.js";
import { intercept } from "./calls.js";
import { deferredCall } from "./deferred-calls.js";
import { isAlive, ownerOf } from "./engine-object.js";
import { Control, Font, Label, Label3D, Node, RichTextLabel, ThemeDB, Window } from "./generated/classes.js";
import { counters } from "./host.js";
import { label } from "./label.js";
import { sceneTree } from "./lifetime.js";
import { Scope } from "../reactive/index.js";

const BEYOND_ASCII = /[^\0-\x7f]/;
/** Spaces, joiners and selectors have no picture of their own. */
const DRAWN = /[^\0-\x7f\p{Cc}\p{Cf}\p{Z}\p{Variation_Selector}]/gu;
const MOST_LISTED = 12;
const ONE_SHOT = 4;

const TEXT_SETTERS = [
  ...["Label", "Label3D", "Button", "LinkButton", "LineEdit", "TextEdit", "RichTextLabel"].map(
    (type) => `${type}.set_text`,
  ),
  ...["LineEdit.set_placeholder", "TextEdit.set_placeholder", "RichTextLabel.add_text", "RichTextLabel.append_text"],
  ...["ItemList", "OptionButton", "PopupMenu"].flatMap((type) => [`${type}.add_item`, `${type}.set_item_text`]),
  ...["TabBar.add_tab", "TabBar.set_tab_title", "TabContainer.set_tab_title"],
];

function fontOf(node: Node): Font | null {
  if (node instanceof Label3D) return node.font ?? ThemeDB.fallbackFont;
  const own = node instanceof Label ? node.labelSettings?.font : undefined;
  const name = node instanceof RichTextLabel ? "normal_font" : "font";
  return own ?? (node instanceof Control || node instanceof Window ? node.getThemeFont(name) : null);
}

/** These checks are not the game's work, and tests count its calls. */
function uncounted(work: () => void): void {
  const { engineCalls } = counters;
  work();
  counters.engineCalls = engineCalls;
}

/** For development and tests: warns once of each character that is shown in a font that lacks it. */
export function warnOfMissingGlyphs(): void {
  const warned = new Set<string>();
  const unchecked = new Map<Node, Set<string>>();

  function check(node: Node, font: Font | null, characters: Iterable<string>): void {
    const missing = [...characters].filter(
      (one) => !warned.has(one) && font?.hasChar(one.codePointAt(0) ?? 0) === false,
    );
    if (missing.length === 0) return;
    for (const one of missing) warned.add(one);
    const owner = ownerOf(node);
    const more = missing.length > MOST_LISTED ? ` and ${missing.length - MOST_LISTED} more` : "";
    warn(
      `${owner instanceof Scope ? owner.path : label(node)}: its font lacks ${missing.slice(0, MOST_LISTED).join(" ")}${more}, ` +
        "which will show as boxes, since the web has no system fonts. Put a font that has them among the assets, " +
        'and call fallbackFonts("res://that-font.ttf").',
    );
  }

  function checkOnceShown(node: Node, characters: Set<string>): void {
    // Until it is in the tree, a control does not know its theme.
    if (node.isInsideTree()) check(node, fontOf(node), characters);
    else node.connect("tree_entered", () => note(node, [...characters].join("")), ONE_SHOT);
  }

  // Later in the frame, when the node has its font too.
  const checkSoon = deferredCall(sceneTree, "gdview_glyphs", () => {
    const due = [...unchecked];
    unchecked.clear();
    uncounted(() => due.forEach(([node, characters]) => isAlive(node) && checkOnceShown(node, characters)));
  });

  function note(node: unknown, text: unknown): void {
    // BBCode may name a font of its own.
    if (typeof text !== "string" || !BEYOND_ASCII.test(text) || text.includes("[font") || !(node instanceof Node))
      return;
    unchecked.set(node, new Set([...(unchecked.get(node) ?? []), ...(text.match(DRAWN) ?? [])]));
    uncounted(checkSoon);
  }

  for (const name of TEXT_SETTERS) {
    intercept(name, (call) => (self, ...args) => {
      const result = call(self, ...args);
      for (const argument of args) note(self, argument);
      return result;
    });
  }

  intercept("CanvasItem.draw_string", (call) => (self, font, position, text, ...rest) => {
    const result = call(self, font, position, text, ...rest);
    if (font instanceof Font && BEYOND_ASCII.test(String(text)))
      uncounted(() => check(self as Node, font, new Set(String(text).match(DRAWN))));
    return result;
  });

  const searched = new WeakSet<object>();
  function noteAll(node: Node): void {
    if ((node instanceof Control || node instanceof Label3D) && "text" in node) note(node, node.text);
    for (const child of node.getChildren()) noteAll(child);
  }
  intercept("PackedScene.instantiate", (call) => (self, ...args) => {
    const root = call(self, ...args);
    if (root instanceof Node && self && !searched.has(self)) uncounted(() => (searched.add(self), noteAll(root)));
    return root;
  });
}
