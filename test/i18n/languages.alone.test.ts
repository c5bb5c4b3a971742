// Alone, since a file that another test loaded at the top of its module would stay loaded.
import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import {
  BBCode,
  Button$,
  HBoxContainer$,
  If,
  Label$,
  RichTextLabel$,
  VBoxContainer$,
  component,
  engineTranslator,
  fallbackFonts,
  isRightToLeft,
  load,
  loadTranslations,
  locale,
  state,
  t,
} from "gdview";
import { ProjectSettings, ResourceLoader, ThemeDB, TranslationServer } from "gdview/godot";
import { render } from "gdview/testing";
import { knownPluralRule, parsePluralRule } from "../../src/i18n/format/index.js";
import { tempFolder } from "../support/folders.js";

const po = (language, body, rule = "") =>
  `msgid ""\nmsgstr "Language: ${language}\\n${rule && `Plural-Forms: ${rule}\\n`}"\n\n${body}\n`;
const apples = (...forms) =>
  `msgid "{count} apple"\nmsgid_plural "{count} apples"\n${forms.map((form, at) => `msgstr[${at}] "${form}"\n`).join("")}`;
const countApples = (count) => t("{count} apple", { count }, { plural: "{count} apples" });

const FRENCH = po(
  "fr",
  `${apples("{count} pomme", "{count} pommes")}
msgid "Hello, {name}"
msgstr "Bonjour, [b]{name}[/b]"
msgctxt "door"
msgid "Open"
msgstr "Ouverte"
msgid "Open"
msgstr "Ouvrir"`,
  "nplurals=2; plural=(n > 1);",
);
const POLISH = `keys,?context,?plural,pl,he
{count} apple,,{count} apples,jedno jabłko,תפוח
,,,{count} jabłka,{count} תפוחים
,,,{count} jabłek,
Open,door,,Otwarte,פתוחה
`;

/** Mounts a view with these files loaded for as long as it lasts. */
function show(files, view = () => null) {
  const Root = component(() => (loadTranslations(...Object.keys(files)), VBoxContainer$(view())));
  return render(Root, { assets: tempFolder(files) });
}

afterEach(async () => {
  await render(null);
  TranslationServer.clear();
  locale.value = "en";
});

describe("t", () => {
  test("a binding follows the locale and its values, with each language's plurals", async () => {
    const count = state(1);
    const app = await show({ "fr.po": FRENCH, "more.csv": POLISH }, () =>
      Label$("Count").text(() => countApples(count)),
    );
    const shownIn = (language) => {
      locale.value = language;
      return [0, 1, 2, 5, 22].map((next) => ((count.value = next), app.find("Count").text)).join();
    };
    expect(shownIn("en")).toBe("0 apples,1 apple,2 apples,5 apples,22 apples");
    expect(shownIn("fr-CA")).toBe("0 pomme,1 pomme,2 pommes,5 pommes,22 pommes");
    expect(shownIn("pl")).toBe("0 jabłek,jedno jabłko,2 jabłka,5 jabłek,22 jabłka");
    expect([-5, 1.5, 2 ** 40 + 7].map(countApples)).toEqual(["-5 jabłek", "1.5 jabłka", "1099511627783 jabłka"]);
  });

  test("contexts keep texts apart, and the engine's own calls see the same", async () => {
    await show({ "fr.po": FRENCH, "more.csv": POLISH });
    locale.value = "fr";
    const open = (context) => t("Open", {}, { context });
    expect([open(), open("door"), open("shop")]).toEqual(["Ouvrir", "Ouverte", "Open"]);
    locale.value = "pl";
    expect(TranslationServer.translate("Open", "door")).toBe("Otwarte");
    expect(TranslationServer.translatePlural("{count} apple", "{count} apples", 5)).toBe("{count} jabłek");
  });

  test("translations that the engine loaded serve too", async () => {
    await render(null, { assets: tempFolder({ "fr.po": FRENCH }) });
    TranslationServer.addTranslation(ResourceLoader.load("res://fr.po"));
    locale.value = "fr";
    expect([countApples(3), t("Open", {}, { context: "door" })]).toEqual(["3 pommes", "Ouverte"]);
  });

  test("keys fall back to the project's fallback locale", async () => {
    await show({ "keys.csv": "keys,en,fr\nHI,Hi {name},Salut {name}\nBYE,Bye,\n" });
    locale.value = "fr";
    expect([t("HI", { name: "Ada" }), t("BYE"), t("NONE")]).toEqual(["Salut Ada", "Bye", "NONE"]);
    ProjectSettings.setSetting("internationalization/locale/fallback", "fr");
    expect(t("BYE")).toBe("BYE");
    ProjectSettings.setSetting("internationalization/locale/fallback", "en");
  });

  test("a player's name stays text inside BBCode, and is left alone outside it", async () => {
    const name = "[url=x]{name}[/url]";
    const rich = (id, text) => RichTextLabel$(id).text(text).bbcodeEnabled(true);
    const app = await show({ "fr.po": FRENCH }, () => [
      rich("Rich", () => t("Hello, {name}", { name })),
      rich("Trusted", () => t("Hello, {name}", { name: BBCode("[i]Ada[/i]") })),
      Label$("Plain").text(() => t("Bye, {name}", { name })),
    ]);
    expect(app.find("Rich").getParsedText()).toBe(`Hello, ${name}`);
    locale.value = "fr";
    expect(app.find("Rich").getParsedText()).toBe(`Bonjour, ${name}`);
    expect([app.find("Trusted").getParsedText(), app.find("Plain").text]).toEqual(["Bonjour, Ada", `Bye, ${name}`]);
    expect(t("Hello, {name}", { name: "[i]" })).toBe("Bonjour, [b][lb]i[rb][/b]");
    expect(t("Bye, {name}", { name: "[i]" }, { bbcode: true })).toBe("Bye, [lb]i[rb]");
  });

  test.each([
    [() => t(3), "t takes a text"],
    [() => t("Open", "door"), "takes its values by name"],
    [() => t("apple", {}, { plural: "apples" }), '"count" must be a number'],
    [() => t("{who}", { who: { name: "Ada" } }), "cannot show"],
    [() => t("Open", {}, { contxt: "door" }), 'Did you mean "context"'],
    [() => (locale.value = "French"), 'a code such as "fr"'],
    [() => loadTranslations("fr.xlsx"), "reads .po and .csv files"],
  ])("bad arguments are refused: %#", (call, message) => expect(call).toThrow(message));
});

test("a dialog takes its plurals from the same files, and an exported entry survives rewording", async () => {
  const exported = po("fr", 'msgctxt "bye"\nmsgid "Bye"\nmsgstr "Adieu"');
  await show({ "more.csv": POLISH, "exported.po": exported });
  const translate = engineTranslator("exported.po");
  locale.value = "pl";
  expect(translate({ id: "x", text: "{count} apple", plural: "{count} apples", count: 5 })).toBe("{count} jabłek");
  locale.value = "fr";
  expect([translate({ id: "bye", text: "Farewell" }), TranslationServer.translate("bye")]).toEqual(["Adieu", "Adieu"]);
});

describe("a faulty translation is reported once with its file and line, and the source shows", () => {
  const hello = () => t("Hello, {name}", { name: "Ada" });
  test.each([
    ["fr.po", po("fr", 'msgid "Hello, {name}"\nmsgstr "Salut, {nom}"'), hello, 'line 5: "Salut, {nom}" has {nom}'],
    ["fr.po", po("fr", 'msgid "Hello, {name}"\nmsgstr "Salut"'), hello, 'line 5: "Salut" has no placeholder'],
    ["fr.po", po("fr", apples("une", "{n} pommes")), () => countApples(2), 'line 7: "{n} pommes" has {n}'],
    ["fr.po", po("fr", apples("a", "b", "c")), () => countApples(2), "line 6: .* 3 plural forms, but fr needs 2"],
    ["fr.po", po("fr", apples("a", "")), () => countApples(2), "line 6: .* 1 plural form, but fr needs 2"],
    ["fr.po", po("fr", 'msgid "{count} apple"\nmsgstr "{count} pomme"'), () => countApples(2), "line 5: .* needs 2"],
    ["fr.csv", 'keys,fr\na,"x\ny"\n"Hello, {name}",{nom}', hello, 'line 4: "{nom}" has {nom}'],
    ["fr.csv", "keys,?plural,fr\n{count} apple,{count} apples,pomme", () => countApples(2), "line 2: .* 1 plural form"],
    ["fr.csv", "keys,en,fr\nHI,Hi {name},{nom}", () => t("HI", { name: "Ada" }), "line 2: .* source has {name}"],
    ["fr.csv", "keys,fr\nHI,{nom}", () => t("HI", { name: "Ada" }), "line 2: .* is given no such value"],
  ])("%s %#", async (file, content, text, message) => {
    const app = await render(null, { assets: tempFolder({ [file]: content }) });
    const unload = loadTranslations(file);
    const source = text();
    locale.value = "fr";
    expect([text(), text()]).toEqual([source, source]);
    unload();
    expect(app.takeErrors().map(String)).toEqual([expect.stringMatching(`res://${file}, ${message}`)]);
  });

  test("the other entries still load, and a broken rule gives way to the language's own", async () => {
    const body = `${apples("pomme", "pommes")}\nmsgid "Open"\nmsgstr "A"\nmsgid "Open"\nmsgstr "B"`;
    const app = await render(null, { assets: tempFolder({ "fr.po": po("fr", body, "nplurals=2; plural=n +;") }) });
    const unload = loadTranslations("fr.po", "gone.po");
    locale.value = "fr";
    expect([countApples(0), t("Open")]).toEqual(["pomme", "A"]);
    unload();
    expect(app.takeErrors().map(String)).toEqual([
      expect.stringContaining('fr.po, line 11: "Open" already has another'),
      expect.stringContaining("fr.po, line 2: the plural rule cannot be used"),
      expect.stringContaining('"res://gone.po" was not found'),
    ]);
  });
});

describe("locale", () => {
  test("it follows the engine's, also once the view that first read it has gone", async () => {
    await render(Label$().text(locale));
    const app = await render(Label$("Code").text(locale));
    TranslationServer.setLocale("pt-BR");
    expect(app.find("Code").text).toBe("pt_BR");
  });

  test("a right-to-left language turns the layout round, and branches may follow it", async () => {
    const app = await show({ "more.csv": POLISH }, () =>
      HBoxContainer$(Button$("First").text("A"), Button$("Second").text("B"), If(isRightToLeft, Label$("Mirrored"))),
    );
    const firstLeads = () => app.find("First").position.x < app.find("Second").position.x;
    expect([firstLeads(), isRightToLeft.value]).toEqual([true, false]);
    locale.value = "he";
    await app.frames(2);
    expect([firstLeads(), app.find("Mirrored").isLayoutRtl()]).toEqual([false, true]);
  });

  test("translations end with the last component that loaded them", async () => {
    const isShown = state(true);
    const Inner = component(() => (loadTranslations("fr.po"), Label$()));
    const app = await show({ "fr.po": FRENCH }, () => If(isShown, Inner()).mode("destroy"));
    locale.value = "fr";
    isShown.value = false;
    expect(t("Open")).toBe("Ouvrir");
    app.unmount();
    expect([t("Open"), TranslationServer.getLoadedLocales()]).toEqual(["Open", []]);
  });
});

test("fallback fonts serve the default font and the game's own, until they are taken away", async () => {
  const block = readFileSync(new URL("../godot/assets/fixtures/block.ttf", import.meta.url));
  const pixel = (name) => readFileSync(new URL(`../../examples/platformer/assets/${name}`, import.meta.url));
  const files = { "block.ttf": block, "font.fnt": pixel("font.fnt"), "font.png": pixel("font.png") };
  const app = await render(Label$("Text").font("block.ttf").text("B"), { assets: tempFolder(files) });
  const font = app.find("Text").getThemeFont("font");
  const facts = () => [font.hasChar(66), ThemeDB.fallbackFont.fallbacks.length];
  expect(facts()).toEqual([false, 0]);
  // What the manual says of the default font.
  expect([..."éłЖΩשع日"].filter((letter) => ThemeDB.fallbackFont.hasChar(letter.codePointAt(0))).join("")).toBe(
    "éłЖΩש",
  );
  const remove = fallbackFonts("font.fnt", "nothing.ttf");
  expect([...facts(), load("font.fnt").fallbacks]).toEqual([true, 1, []]);
  expect(app.takeErrors().map(String)).toEqual([expect.stringContaining('"res://nothing.ttf" was not found')]);
  remove();
  expect(facts()).toEqual([false, 0]);
});

test("the rules that need no engine agree with the engine's", async () => {
  await render(null);
  const languages = [...TranslationServer.getAllLanguages(), "pt_BR"].filter(knownPluralRule);
  const counts = Array.from({ length: 230 }, (_, count) => count);
  const formsOf = (rule, language) => counts.map(parsePluralRule(rule, language).formOf).join("");
  const differing = languages.filter(
    (name) => formsOf(knownPluralRule(name), name) !== formsOf(TranslationServer.getPluralRules(name), name),
  );
  expect([languages.length > 60, differing]).toEqual([true, []]);
  for (const name of TranslationServer.getAllLanguages())
    formsOf(TranslationServer.getPluralRules(name) || knownPluralRule("en"), name);
});
