import { build } from "esbuild";
import { getQuickJS } from "quickjs-emscripten";
import { expect, test } from "vitest";

async function bundle(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles, metafile } = await build({ stdin, bundle: true, minify: true, write: false, metafile: true });
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    code: outputFiles[0].text,
    read: Object.keys(metafile.inputs),
    kept: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  };
}

test("the runner, saves and translation files need no engine, and run in QuickJS", async () => {
  const { code, read } = await bundle(`
    import { DialogRunner } from "../../src/dialog/runner/runner.js";
    import { Branch, Speaker } from "../../src/dialog/script/builders.js";
    import { Dialog } from "../../src/dialog/script/dialog.js";
    import { dialogToMermaid } from "../../src/dialog/script/graph.js";
    import { dialogToCsv, parseDialogCsv } from "../../src/dialog/translation/csv.js";
    import { dialogToPo, parseDialogPo } from "../../src/dialog/translation/gettext.js";
    import { dialogTranslator } from "../../src/dialog/translation/strings.js";

    const gate = Dialog("gate", Branch("main", Speaker("Guard")("Halt")));
    const sheet = parseDialogCsv(dialogToCsv(gate, { translations: { fr: { "speaker.Guard": "Garde" } } }));
    const translate = dialogTranslator(parseDialogPo(dialogToPo(gate, { locale: "fr", translations: sheet })), "fr");
    const runner = new DialogRunner(gate);
    runner.start();
    globalThis.result = [DialogRunner.restore(gate, runner.save(), { translate }).line.value.speaker, dialogToMermaid(gate)];
  `);
  expect(read.filter((file) => /src\/(godot|dsl)\//.test(file))).toEqual([]);
  expect((await getQuickJS()).evalCode(`${code};result`)).toEqual(["Garde", expect.stringContaining("Halt")]);
});

test("a game without dialog carries none of it", async () => {
  const { kept } = await bundle(`import { Label$ } from "../../src/index.js"; console.log(Label$());`);
  expect(kept).toContain("src/dsl/builder.ts");
  expect(kept.filter((file) => file.startsWith("src/dialog/"))).toEqual([]);
});
