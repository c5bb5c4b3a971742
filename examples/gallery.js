import { highlight } from "sugar-high";

const ABOUT = {
  coins: "A physics body, pickups in a ForEach, a bound score and a pause menu. Arrows move, Esc pauses.",
  pong: "The tutorial's game. Up and Down move, Space serves, Esc pauses.",
  "online-pong": "A lobby, chat and shared state. It needs a server: gdview serve examples/online-pong.",
  platformer: "An LDtk world, an Aseprite hero, dialog, transitions and a save.",
  rpg: "Screens, sheets, a 10,000-item bag, Yarn dialog, three languages and music. Mouse, touch, keys or gamepad.",
  bullets: "Thousands of bullets at once. Move with the mouse, a finger or the arrows.",
  deckbuilder:
    "Rules in a store, an animated hand and SVG icons, saved after every move. Play with the mouse or the keys.",
  settings: "Themes, two-way controls, undo and key rebinding, kept across reloads.",
  shop: "A branching conversation in two languages.",
  animation: "Tweens, springs, enter and exit animations, and screen transitions.",
  effects: "Every SVG effect and every Bfxr preset.",
  orbit: "3D meshes in a ForEach, a node class of its own, and a 2D HUD.",
};

const sources = import.meta.glob("./*/**/*.ts", { query: "?raw", import: "default" });
const element = (id) => document.getElementById(id);

function showLinks(id, names, current, hashOf) {
  const link = (name) =>
    Object.assign(document.createElement("a"), {
      href: hashOf(name),
      textContent: name,
      ariaCurrent: name === current,
    });
  element(id).replaceChildren(...names.map(link));
}

async function show() {
  const [asked, ...path] = location.hash.slice(1).split("/");
  const example = Object.hasOwn(ABOUT, asked) ? asked : "coins";
  const folder = `./${example}/`;
  const others = Object.keys(sources).filter((key) => key.startsWith(folder) && !key.endsWith(".d.ts"));
  const files = [...new Set(["main.ts", ...others.map((key) => key.slice(folder.length))])];
  const file = files.find((name) => name === path.join("/")) ?? "main.ts";

  showLinks("examples", Object.keys(ABOUT), example, (name) => `#${name}`);
  showLinks("files", files, file, (name) => `#${example}/${name}`);
  element("about").textContent = ABOUT[example];
  if (element("alone").getAttribute("href") !== folder) {
    element("game").contentWindow.location.replace(folder);
    scrollTo(0, 0);
  }
  element("alone").setAttribute("href", folder);
  // The highlighter escapes the text.
  element("source").innerHTML = highlight(await sources[folder + file]());
}

function play() {
  element("game").contentWindow.focus();
  element("resume").hidden = true;
}

element("game").addEventListener("load", play);
element("resume").addEventListener("click", play);
// A link that was reached by Tab keeps the focus, so that the next one can be reached too.
for (const id of ["examples", "files"]) element(id).addEventListener("click", (event) => event.detail > 0 && play());
// This window has the focus exactly when the game's has not.
addEventListener("focus", () => (element("resume").hidden = false));
addEventListener("blur", () => (element("resume").hidden ||= document.activeElement === element("game")));
addEventListener("hashchange", show);
await show();
