import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

const pages = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const proseOf = (page) =>
  readFileSync(page, "utf8")
    .replace(/```.*?```/gs, "")
    .replace(/`[^`\n]*`/g, (code) => code.replace(/[[\]]/g, ""));
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link of the manual leads to a file and a heading", () => {
  const broken = ["README.md", ...pages].flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the README lists every page", () => {
  expect(pages.filter((page) => !proseOf("README.md").includes(`(${page}`))).toEqual([]);
});

test("the README begins with an animation and the three ways in", () => {
  const [start] = readFileSync("README.md", "utf8").split("\n## ");
  expect(existsSync(/src="(.*?\.gif)"/.exec(start)[1])).toBe(true);
  for (const page of ["tutorial", "projects", "native", "playground"]) expect(start).toContain(`(docs/${page}.md)`);
});
