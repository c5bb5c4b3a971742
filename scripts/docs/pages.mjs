import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const PLAYGROUND = `<script setup>
import Playground from "./.vitepress/theme/Playground.vue";
</script>

<Playground />`;

export const readText = (file) => readFileSync(path.join(root, file), "utf8").replaceAll("\r\n", "\n");

/** The README's list of pages, as a sidebar. */
export function contents() {
  const list = readText("README.md").split("\n## Manual\n")[1];
  return [...list.matchAll(/^- \*\*(.+?):\*\*(.*(?:\n {2}.*)*)/gm)].map(([, text, links]) => ({
    text,
    items: [...links.matchAll(/\[(.+?)\]\(docs\/(.+?)\.md\)/g)].map(([, text, name]) => ({ text, link: `/${name}` })),
  }));
}

/** The site's pages by name. The README is its front page. */
export function readPages() {
  const names = readdirSync(path.join(root, "docs")).filter((name) => name.endsWith(".md"));
  return new Map([
    ["index", readText("README.md").replace(/(\]\(|src=")docs\//g, "$1")],
    ...names.map((name) => [path.basename(name, ".md"), readText(`docs/${name}`)]),
  ]);
}

/** The TypeScript blocks of a page that are whole games. `end` is where each block ends in the text. */
export function gamesIn(name, text) {
  return [...text.matchAll(/^```ts\n(.*?)^```\n/gms)]
    .filter(([, code]) => code.includes("export default defineGame("))
    .map(({ 0: block, 1: code, index }, at) => ({
      id: at === 0 ? name : `${name}-${at + 1}`,
      title: [...text.slice(0, index).matchAll(/^# (.*)/gm)][0][1] + (at === 0 ? "" : ` (${at + 1})`),
      code,
      end: index + block.length,
    }));
}

/** `isPlayable` tells which games get a link to the playground. */
export function writePages(folder, isPlayable) {
  cpSync(path.join(root, "docs/images"), path.join(folder, "images"), { recursive: true });
  for (const [name, original] of readPages()) {
    const text = gamesIn(name, original)
      .filter(isPlayable)
      .reduceRight(
        (text, { id, end }) =>
          `${text.slice(0, end)}\n<a class="try" href="./playground.html#${id}">Run this in the playground</a>\n${text.slice(end)}`,
        original,
      )
      .replace("<!-- playground -->", PLAYGROUND)
      .replaceAll('src="images/', 'src="./images/')
      // The highlighter has no grammar for these.
      .replace(/^```(ink|yarn)$/gm, "```text")
      // The rest of the repository is not on the site.
      .replace(/\[([^\]]+)\]\(\.\.\/[^)]+\)/g, "$1");
    const layout = name === "playground" ? "---\nsidebar: false\naside: false\npageClass: wide\n---\n" : "";
    writeFileSync(path.join(folder, `${name}.md`), layout + text);
  }
}
