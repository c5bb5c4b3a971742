// scripts/docs/site.mjs copies this beside the gathered pages, and writes the JSON files that it and the theme import.
import { defineConfig } from "vitepress";
import sidebar from "./sidebars.json";

/** As on GitHub, so that one link serves in both places. */
const slugify = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

/** Vue would take two braces in a sentence for an expression. */
function keepBraces({ renderer: { rules } }) {
  for (const name of ["text", "code_inline"]) {
    const render = rules[name];
    rules[name] = (...args) => render(...args).replaceAll("{{", "{<!---->{");
  }
}

export default defineConfig({
  title: "gdview",
  description: "Write Godot games and UI in TypeScript, as components that drive real engine nodes.",
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: { anchor: { slugify }, config: keepBraces },
  themeConfig: {
    nav: [
      { text: "Manual", link: "/", activeMatch: "^/(?!api/|playground)" },
      { text: "API", link: "/api/", activeMatch: "^/api/" },
      { text: "Playground", link: "/playground" },
    ],
    sidebar,
    outline: [2, 3],
    search: {
      provider: "local",
      options: {
        detailedView: true,
        miniSearch: { searchOptions: { boostDocument: (id) => (id.includes("/api/") ? 0.3 : 1) } },
      },
    },
  },
  vite: { build: { chunkSizeWarningLimit: 5000 } },
});
