import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  Branch,
  Choice,
  Dialog,
  DialogRunner,
  Emit,
  Narrator,
  Speaker,
  checkDialogTranslations,
  dialogStrings,
  dialogToCsv,
  dialogToPo,
  dialogTranslator,
  parseDialogCsv,
  parseDialogPo,
  phrase,
  plural,
  state,
} from "gdview";
import { collectErrors, collectEvents, offered, started } from "./play.js";

const Guard = Speaker("Guard");
const main = (...steps) => Dialog("gate", Branch("main", ...steps));
const hero = state("[Ada]");
const gate = main(Emit("seen"), Guard`Halt, ${{ hero }}!`, Choice("Bye", { id: "bye" }));
const HALT = "gate.0vacywr0dgczk3";
const french = { fr: { "speaker.Guard": "Garde", [HALT]: "{hero}, [b]halte[/b] !", bye: "Adieu" } };
const idsOf = (dialog) => dialogStrings(dialog).map(({ id }) => id);

describe("the hook", () => {
  test("a locale change retranslates the speaker, line, choices and history, and nothing runs again", () => {
    const events = collectEvents();
    const locale = state("en");
    const runner = started(gate, { translate: dialogTranslator(french, locale) });
    runner.advance();
    expect(runner.line.value.text).toBe("Halt, [Ada]!");
    locale.value = "fr-CA";
    expect(runner.line.value).toMatchObject({ speaker: "Garde", bbcode: "[lb]Ada[rb], [b]halte[/b] !", serial: 1 });
    expect([offered(runner), runner.history.value[0].text, events.length]).toEqual([["Adieu"], "[Ada], halte !", 1]);
    expect(DialogRunner.restore(gate, runner.save()).line.value.text).toBe("Halt, [Ada]!");
  });

  test("one that throws is reported, and the script's text shows", () => {
    const errors = collectErrors();
    expect(started(main("Hi"), { translate: () => JSON.parse("{") }).line.value.text).toBe("Hi");
    expect(errors).toHaveLength(1);
  });
});

test("ids never change, wherever their lines move", () => {
  expect(idsOf(gate)).toEqual(["speaker.Guard", HALT, "bye"]);
  const moved = Dialog("gate", Branch("other", "New", Choice("x", Guard`Halt, ${{ hero }}!`)));
  expect(idsOf(moved)).toContain(HALT);
});

test("one id for two texts is refused on export", () => {
  expect(() => dialogStrings([gate, Dialog("b", Branch("main", Guard("So long", { id: "bye" })))])).toThrow(
    'The id "bye" stands for',
  );
});

test("the check lists missing, broken and unused translations", () => {
  expect(checkDialogTranslations(gate, french)).toEqual([]);
  const problems = checkDialogTranslations(gate, { de: { [HALT]: "Halt, {held}!", bye: "Ade", old: "Alt" } });
  expect(problems.map(({ kind, id }) => [kind, id])).toEqual([
    ["missing", "speaker.Guard"],
    ["placeholders", HALT],
    ["unused", "old"],
  ]);
});

test("any text survives a round trip through either format", () => {
  const unit = fc.constantFrom(...`aé日😀 \n\t"',;|\\=-+@#{}[]`);
  const text = fc.string({ unit, minLength: 1 }).filter((candidate) => candidate.trim() !== "");
  const roundTrip = (source, translated) => {
    const dialog = main(Narrator(source, { id: "x" }));
    const translations = { fr: { x: translated } };
    expect(parseDialogCsv(Buffer.from(dialogToCsv(dialog, { translations })))).toEqual(translations);
    expect(parseDialogPo(Buffer.from(dialogToPo(dialog, { locale: "fr", translations })))).toEqual(translations);
  };
  fc.assert(fc.property(text, text, roundTrip), { seed: 6, numRuns: 300 });
});

const encodings = {
  "UTF-8": (text) => Buffer.from(text),
  "a byte-order mark and CRLF": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "a string": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
};

describe("CSV", () => {
  test("the export keeps earlier work, and guards what a spreadsheet would run", () => {
    const csv = dialogToCsv(main(Guard("=1+1, sir", { id: "sum" })), {
      locales: ["de"],
      translations: { fr: { sum: "- Deux", old: "Vieux" } },
    });
    expect(csv.split("\r\n")).toEqual([
      "\uFEFFkeys,_note,_source,fr,de",
      "speaker.Guard,A speaker's name,Guard,,",
      `sum,Guard in gate > main,"'=1+1, sir",'- Deux,`,
      "old,No longer in the script,,Vieux,",
      "",
    ]);
  });

  test.each([
    'keys,fr\na,"Été, oui;\nnon"\nb,\n',
    'keys;_note;fr\na;x, y, z;"Été, oui;\nnon"',
    'sep=;\nKeys ; fr ;;\n;;;\n a ;"Été, oui;\nnon";;\n',
    'Shop texts\n\n"fr"\t"keys"\n"Été, oui;\nnon"\ta\n',
    'keys, _note, fr\na, x, "Été, oui;\nnon" \n',
    ',fr\na,"Été, oui;\nnon"\n',
  ])("reads %j in every encoding", (text) => {
    for (const encode of Object.values(encodings))
      expect(parseDialogCsv(encode(text))).toEqual({ fr: { a: "Été, oui;\nnon" } });
  });

  test("ids that objects inherit are ordinary ids", () => {
    const translate = dialogTranslator(parseDialogCsv("keys,fr\n__proto__,Oui"), "fr");
    expect([translate({ id: "__proto__" }), translate({ id: "constructor" })]).toEqual(["Oui", undefined]);
  });

  test.each([
    ["", "the file is empty"],
    ["just words", "no header row"],
    ["keys,French\na,b", 'the column "French" is not a locale'],
    ['keys,fr\na,"open\nb,c', "row 2: a quoted cell is not closed"],
    ["keys,fr\na,Oui, non", 'row 2: "non" stands under no heading'],
    ["keys,fr\na,Oui\na,Non", 'row 3: "a" already has another fr translation'],
    ['keys,fr\na,b\nc,"Oui" dit-il', "row 3: a quoted cell"],
    ["keys,fr\n,Oui", "has no key"],
    ["keys,fr\na,#NAME?", "for a formula"],
    [Buffer.from("keys,fr\na,Été", "latin1"), "line 2 is not UTF-8"],
  ])("refuses a broken file by name: %#", (content, message) => {
    expect(() => parseDialogCsv(content, { source: "fr.csv" })).toThrow(new RegExp(`^fr.csv.*${message}`));
  });
});

describe("gettext", () => {
  const po = String.raw`# A comment
#, fuzzy
msgid ""
msgstr ""
"Language: pt_BR\n"

#, fuzzy
#~ msgid "gone"
#~ msgstr "foi"

#| msgid "before"
msgctxt "a"
msgid "One"
msgstr ""
  "Não, \"um\"\n"
  "dois\041"
#, c-format, fuzzy
msgctxt "b"
msgid "Unsure"
msgstr "Talvez"

msgid "c"
msgid_plural "cs"
msgstr[0] "Um"
msgstr[1] "Uns"

msgid "d"
msgstr ""
`;

  test.each(Object.entries(encodings))("reads an editor's file in %s", (_, encode) => {
    expect(parseDialogPo(encode(po))).toEqual({ pt_BR: { a: 'Não, "um"\ndois!', c: "Um" } });
  });

  test("a template has ids, sources and notes", () => {
    expect(dialogToPo(gate)).toContain(
      `#. Guard in gate > main\nmsgctxt "${HALT}"\nmsgid "Halt, {hero}!"\nmsgstr ""\n`,
    );
    expect(parseDialogPo(dialogToPo(gate), { locale: "de" })).toEqual({ de: {} });
  });

  test.skipIf(spawnSync("msgcat", ["--version"]).error)(
    "GNU gettext reads the export, and its rewrite reads back",
    () => {
      const input = dialogToPo(gate, { locale: "fr", translations: { fr: { ...french.fr, old: "Vieux" } } });
      const { stdout, status } = spawnSync("msgcat", ["--width=20", "--indent", "-"], { input });
      expect([status, parseDialogPo(stdout)]).toEqual([0, french]);
      expect(String(stdout)).toContain("Vieux");
    },
  );

  test.each([
    ['msgid "a"\nmsgstr "b"', "names no locale"],
    ['msgid "a"\nmsgstr "b', "line 2: expected text in quotes"],
    ['msgid "a"\nmsgstr "b "c""', "line 2: expected text in quotes"],
    ['msgid "a"\nmsgstr "\\q"', "is not an escape"],
    ['msgctxt "a"\nmsgid "b"', "cut short"],
    ["keys,fr", "line 1: this is not a gettext entry"],
  ])("refuses %j", (text, message) => expect(() => parseDialogPo(text)).toThrow(message));
});

test("entries that share a context are told apart by their text, and an export keeps them", () => {
  const entry = (context, id, text) => `msgctxt "${context}"\nmsgid "${id}"\nmsgstr "${text}"\n`;
  const file = [entry("bye", "Bye", "Adieu"), entry("bye", "So long", "Salut"), entry("menu", "Open", "Ouvrir")];
  const translations = parseDialogPo(file.join(""), { locale: "fr" });
  const translate = dialogTranslator(translations, "fr");
  expect(["Bye", "So long", "Ciao"].map((text) => translate({ id: "bye", text }))).toEqual([
    "Adieu",
    "Salut",
    undefined,
  ]);
  const exported = dialogToPo(gate, { locale: "fr", translations });
  expect(exported).toContain('msgid "Bye"\nmsgstr "Adieu"');
  expect(exported).toContain('#~ msgctxt "bye"\n#~ msgid "So long"\n#~ msgstr "Salut"');
  expect(dialogToCsv(gate, { translations })).toContain("So long,No longer in the script,,bye,Salut");
});

test("a wrong placeholder is reported once with its line, and the script's text shows", () => {
  const errors = collectErrors();
  const translations = parseDialogCsv(`keys,fr\n${HALT},Halte {héros}`, { source: "fr.csv" });
  const runner = started(gate, { translate: dialogTranslator(translations, "fr") });
  expect([runner.line.value.text, runner.history.value[0].text]).toEqual(["Halt, [Ada]!", "Halt, [Ada]!"]);
  expect(errors).toEqual(['fr.csv, line 2: "Halte {héros}" has {héros}, but the source has {hero}.']);
});

describe("plurals", () => {
  const count = state(1);
  const toll = main(Guard(plural("A coin.", phrase`${{ count }} coins.`), { id: "toll" }));
  const sheet = "keys,?plural,pl\ntoll,tolls,Moneta.\n,,{count} monety.\n,,{count} monet.";
  const linesOf = (translate) =>
    [1, 2, 5].map((next) => ((count.value = next), started(toll, { translate }).line.value.text));
  const polish = ["Moneta.", "2 monety.", "5 monet."];

  test("the count picks the form, in the script's language and after a save", () => {
    expect(linesOf(undefined)).toEqual(["A coin.", "2 coins.", "5 coins."]);
    const save = JSON.parse(JSON.stringify(started(toll).save()));
    count.value = 1;
    const translate = dialogTranslator(parseDialogCsv(sheet), "pl");
    expect(DialogRunner.restore(toll, save, { translate }).line.value.text).toBe("5 monet.");
  });

  test("every form survives an export to either format", () => {
    const fromPo = parseDialogPo(dialogToPo(toll, { locale: "pl", translations: parseDialogCsv(sheet) }));
    const fromCsv = parseDialogCsv(dialogToCsv(toll, { translations: fromPo }));
    expect([fromPo, fromCsv].map((read) => linesOf(dialogTranslator(read, "pl")))).toEqual([polish, polish]);
  });

  test("the check counts the forms, and a plural needs a count", () => {
    const problems = checkDialogTranslations(toll, { pl: { "speaker.Guard": "Strażnik", toll: "Moneta." } });
    expect(problems.map(({ message }) => message)).toEqual(['pl, toll: "A coin." needs 3 forms, not 1.']);
    expect(() => plural("A coin.", phrase`${count} coins.`)).toThrow("needs a value named count");
  });
});
