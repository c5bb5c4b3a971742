import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { parsePluralRule, placeholderFault, readCsv, readPo, writePo } from "../../src/i18n/format/index.js";

/** Each locale's messages as `{ "context|id": forms }`. */
function tables({ catalogs, problems }) {
  expect(problems).toEqual([]);
  const entry = ({ context, id, forms }) => [
    context ? `${context}|${id}` : id,
    forms.map(({ text }) => text).join("/"),
  ];
  return Object.fromEntries(
    catalogs.map((one) => [one.locale, Object.fromEntries([...one.messages.values()].map(entry))]),
  );
}
const csv = (text) => tables(readCsv(text, "a.csv"));
const HEADER = 'msgid ""\nmsgstr "Language: fr\\n"\n';
const po = (text) => tables(readPo(HEADER + text, "a.po")).fr;

describe("CSV, as Godot reads it", () => {
  test.each(["en", "id", "", "Source text", "_id"])("the first column holds the keys under the header %j", (name) => {
    expect(csv(`${name},fr,id\nYes,Oui,Ya`)).toEqual({ fr: { Yes: "Oui" }, id: { Yes: "Ya" } });
  });

  test("a column that is no locale is named, and the others are still read", () => {
    const { catalogs, problems } = readCsv("en,fr,Remarks\nYes,Oui,Short", "a.csv");
    expect(problems).toEqual([expect.stringContaining('the column "Remarks" is not a locale')]);
    expect(tables({ catalogs, problems: [] })).toEqual({ fr: { Yes: "Oui" } });
  });

  test("escapes count in translations, and not in keys", () => {
    expect(csv(String.raw`keys,fr${"\n"}a\n,1\n2\t\\n \q \'`).fr).toEqual({ "a\\n": "1\n2\t\\n \\q '" });
  });

  test("spaces are kept, unless the header shows that they are layout", () => {
    expect(csv("keys,fr\nGold: , Or : ").fr).toEqual({ "Gold: ": " Or : " });
    expect(csv("keys , fr\nGold , Or ").fr).toEqual({ Gold: "Or" });
  });

  test("?context, ?plural and ?pluralrule", () => {
    const rule = "nplurals=2; plural=(n >= 2);";
    const text = `en,?Context,?plural,fr,ru,_note
?pluralrule,,,${rule},,
Letter,Alphabet,,Lettre,Буква,
Letter,Message,,Courrier,Письмо,
apple,,apples,pomme,яблоко,
,,,pommes,яблока,Second form

,,,,яблок,
Yes,,,Oui,,`;
    expect(csv(text)).toEqual({
      fr: { "Alphabet|Letter": "Lettre", "Message|Letter": "Courrier", apple: "pomme/pommes", Yes: "Oui" },
      ru: { "Alphabet|Letter": "Буква", "Message|Letter": "Письмо", apple: "яблоко/яблока/яблок" },
    });
    expect(readCsv(text, "a.csv").catalogs.map(({ pluralRule }) => pluralRule?.text)).toEqual([rule, undefined]);
  });
});

describe("gettext", () => {
  test("an entry is its context and its id together", () => {
    const entry = (context, id, text) => `${context && `msgctxt "${context}"\n`}msgid "${id}"\nmsgstr "${text}"\n`;
    const entries = [
      entry("menu", "Open", "Ouvrir"),
      entry("menu", "Close", "Fermer"),
      entry("door", "Open", "Ouverte"),
    ];
    expect(po([...entries, entry("", "menu", "Menu")].join(""))).toEqual({
      "menu|Open": "Ouvrir",
      "menu|Close": "Fermer",
      "door|Open": "Ouverte",
      menu: "Menu",
    });
  });

  test.each([
    ['"x" "y"', "xy"],
    ['"x""y" # why', "xy"],
    ['\n"x"\n"y"', "xy"],
    [String.raw`"\303\251t\xc3\xa9 100%"`, "été 100%"],
    [String.raw`"\303"${"\n"}"\251"`, "é"],
    [String.raw`"\1" "01\\101\?\'"`, "\x0101\\101?'"],
  ])("reads msgstr %s", (written, text) => expect(po(`msgid "a"\nmsgstr ${written}`)).toEqual({ a: text }));

  test("escaped bytes of a legacy code page are refused", () => {
    expect(() => po(String.raw`msgid "a"${"\n"}msgstr "\351t"`)).toThrow(
      "a.po, line 4: the escaped bytes are not UTF-8",
    );
  });

  test("plurals are written so that they read back, and GNU gettext accepts them", () => {
    const pluralRule = parsePluralRule("nplurals=2; plural=n>1;", "");
    const text = writePo([{ context: "", id: "egg", plural: "eggs", forms: ["œuf", "œufs"] }], {
      locale: "fr",
      pluralRule,
    });
    expect(tables(readPo(text, "a.po"))).toEqual({ fr: { egg: "œuf/œufs" } });
    const { status, error } = spawnSync("msgfmt", ["--check-format", "-o", "-", "-"], { input: text });
    if (!error) expect(status).toBe(0);
  });
});

test.each([
  ["plural=n", "a part is missing"],
  ["nplurals=2; plural=(n", "it is cut short"],
  ["nplurals=2; plural=alert(1)", '"a" is out of place'],
  ["nplurals=2; plural=n", "a count of 2 takes form 2"],
  ["nplurals=2; plural=n%0", "takes form NaN"],
  [`nplurals=2; plural=${"(".repeat(5000)}`, "more than 1000 characters"],
])("a broken plural rule is refused: %#", (rule, message) =>
  expect(() => parsePluralRule(rule, "a.po")).toThrow(message),
);

test("a plural form may spell out its count, under any name, but may drop nothing else", () => {
  expect(placeholderFault("One", "{num} chosen", "{num} chosen")).toBeUndefined();
  expect(placeholderFault("One for {who}", "{count} for {who}", "{count} for {who}")).toBeUndefined();
  expect(placeholderFault("{count}", "{count} for {who}", "{count} for {who}")).toContain("but the source has");
  expect(placeholderFault("{count} eggs", "An egg for {who}", "Eggs for {who}")).toContain("but the source has");
  expect(placeholderFault("{count} for {who}", "An egg for {who}", "Eggs for {who}")).toBeUndefined();
});
