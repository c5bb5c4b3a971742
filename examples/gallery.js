import { highlight } from "sugar-high";

const ABOUT = {
  coins: "A physics body, pickups in a ForEach, a bound score and a pause menu. Arrows move, Esc pauses.",
  pong: "The tutorial's game. Up and Down move, Space serves.",
  platformer: "An LDtk world, an Aseprite hero, dialog, transitions and a save.",
  deckbuilder: "Rules in a store, an animated hand and SVG icons. Play with the mouse.",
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
  if (element("alone").getAttribute("href") !== folder) element("game").contentWindow.location.replace(folder);
  element("alone").setAttribute("href", folder);
  // The highlighter escapes the text.
  element("source").innerHTML = highlight(await sources[folder + file]());
}

element("game").addEventListener("load", () => element("game").contentWindow.focus());
addEventListener("hashchange", show);
await show();
