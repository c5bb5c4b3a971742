import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import {
  Action,
  Actions,
  Branch,
  Button$,
  CanvasLayer$,
  Choice,
  Control$,
  Dialog,
  DialogBox,
  DialogRunner,
  Key,
  Label$,
  MarginContainer$,
  Node2D$,
  Run,
  Speaker,
  Theme,
  defineGame,
  dialogToPo,
  engineTranslator,
  sleep,
} from "gdview";
import { Color, InputEventKey, InputMap, ResourceLoader, TranslationServer } from "gdview/godot";
import { render } from "gdview/testing";
import { tempFolder } from "../support/folders.js";
import { collectWarnings } from "./play.js";

const Guard = Speaker("Guard", {
  color: "#ff0000",
  portrait: { default: "res://apothecary.svg", happy: "res://apothecary-happy.svg" },
});
const main = (...steps) => Dialog("gate", Branch("main", ...steps));
const gate = main(
  Guard("Halt, who goes there?"),
  Choice("Locked", { enabled: false }),
  Choice("Friend", "Pass."),
  Choice("Foe", "Begone."),
);
const instant = { charactersPerSecond: 0 };

async function show(
  dialog,
  boxOptions = instant,
  { translate, assets = "examples/shop/assets", around = (box) => box } = {},
) {
  const runner = new DialogRunner(dialog, { translate });
  const app = await render(around(DialogBox(runner, boxOptions)), { assets, size: [640, 360] });
  await app.frames(1);
  runner.start();
  await app.frames(3);
  const text = app.find("Text");
  return { app, runner, text, focused: () => text.getViewport().guiGetFocusOwner() };
}

test("it shows the speaker's name, colour and portrait, and hides at the end", async () => {
  const { app, runner, text } = await show(main(Guard("a"), Guard("b", { tags: { mood: "happy" } }), "c"));
  const [speaker, portrait] = [app.find("Speaker"), app.find("Portrait")];
  expect([speaker.text, speaker.getThemeColor("font_color"), portrait.texture.resourcePath]).toEqual([
    "Guard",
    Color.red,
    "res://apothecary.svg",
  ]);
  expect([app.find("DialogBox").accessibilityName, text.accessibilityLive]).toEqual(["Guard", 1]);
  expect(app.find("Panel").getGlobalRect().end).toMatchObject({ x: 624, y: 344 });
  runner.advance();
  expect(portrait.texture.resourcePath).toBe("res://apothecary-happy.svg");
  runner.advance();
  expect([speaker.isVisibleInTree(), portrait.isVisibleInTree(), text.isVisibleInTree()]).toEqual([false, false, true]);
  runner.advance();
  expect(text.isVisibleInTree()).toBe(false);
});

test("the text is typed, a press completes it, and the next one advances", async () => {
  const line = "x".repeat(40);
  const { app, runner, text } = await show(main(line, line), { charactersPerSecond: 30 });
  await app.frames(18);
  expect([text.visibleCharacters, app.find("Indicator").modulate.a]).toEqual([10, 0]);
  await app.key("space");
  expect([text.visibleCharacters, runner.line.value.serial, app.find("Indicator").modulate.a]).toEqual([-1, 1, 1]);
  await app.key("space");
  expect([text.visibleRatio < 0.2, runner.line.value.serial]).toEqual([true, 2]);
  await app.frames(81);
  expect(text.visibleCharacters).toBe(-1);
});

test("the writer's BBCode is markup, and a player's text is not", async () => {
  const name = "[url=x]Eve[/url] [img]res://shop.svg[/img] [lb]";
  const { text } = await show(main(Guard`[b]Hi[/b] ${name} [${"i"}]`));
  expect(text.getParsedText()).toBe(`Hi ${name} [i]`);
});

describe("choices are picked", () => {
  test("by mouse", async () => {
    const { app, runner } = await show(gate);
    await app.click(app.find("Panel"));
    await app.frames(3);
    await app.click(app.findByText("Locked"));
    expect(runner.choices.value).toHaveLength(3);
    await app.click(app.findByText("Foe"));
    expect(runner.line.value.text).toBe("Begone.");
    await app.click([20, 20]);
    expect(runner.active.value).toBe(false);
  });

  test.each([
    ["by keyboard", (app) => app.key("enter"), (app) => app.key("down")],
    ["by gamepad", (app) => app.gamepadButton("a"), (app) => app.gamepadButton("dpadDown")],
    ["by the game's own action", (app) => app.key("e"), (app) => app.key("down")],
  ])("%s, past those that are greyed out", async (_, confirm, down) => {
    const { app, runner, focused } = await show(gate, { ...instant, action: "talk" });
    if (!InputMap.hasAction("talk")) InputMap.addAction("talk");
    InputMap.actionAddEvent("talk", Object.assign(new InputEventKey(), { keycode: "e" }));
    await confirm(app);
    const visited = [];
    for (let presses = 0; presses < 3; presses++) {
      visited.push(focused().text);
      await down(app);
    }
    await confirm(app);
    expect([...visited, runner.line.value.text]).toEqual(["Friend", "Foe", "Friend", "Begone."]);
  });

  test("from a menu that is taller than the screen, which scrolls", async () => {
    const { app, focused } = await show(main([...Array(30).keys()].map((at) => Choice(`Item ${at}`))));
    await app.key("up");
    await app.frames(2);
    const { position, end } = focused().getGlobalRect();
    expect([focused().text, position.y >= 0, end.y <= 360]).toEqual(["Item 29", true, true]);
  });
});

test("the game gets no confirming press while it is open, and gets the focus back", async () => {
  let presses = 0;
  const around = (box) =>
    Control$(
      Button$("Talk")
        .onReady((button) => button.grabFocus())
        .onSignal("pressed", () => presses++),
      box,
    ).onUnhandledInput((_, event) => event.isActionPressed("ui_accept") && presses++);
  const { app, runner, focused } = await show(main("a", Choice("b"), "c"), instant, { around });
  for (let step = 0; step < 3; step++) {
    await app.key("enter");
    await app.frames(1);
  }
  expect([runner.active.value, presses, focused()?.name]).toEqual([false, 0, "Talk"]);
});

describe("a runner owns its own work", () => {
  test("a step's wait outlives the button that picked it", async () => {
    const { app, runner } = await show(
      main(
        Choice(
          "go",
          Run(() => sleep(0.1)),
          "There.",
        ),
      ),
    );
    await app.click(app.findByText("go"));
    expect(runner.waiting.value).toBe(true);
    await app.frames(10);
    expect(runner.line.value.text).toBe("There.");
  });

  test("so does an async onLine's, and both go on in a paused game if the box does", async () => {
    const dialog = main(
      Choice(
        "go",
        "a",
        Run(() => sleep(0.05)),
        "b",
      ),
    );
    const { app, runner, text } = await show(dialog, instant, { around: (box) => box.processMode("always") });
    runner.onLine = async () => {
      await sleep(0.05);
      await sleep(0.05);
      runner.advance();
    };
    const tree = text.getTree();
    onTestFinished(() => void (tree.paused = false));
    tree.paused = true;
    await app.click(app.findByText("go"));
    await app.frames(30);
    expect([runner.active.value, runner.history.value.map((entry) => entry.text)]).toEqual([false, ["go", "a", "b"]]);
  });
});

test("a missing portrait does not hide the next speaker's", async () => {
  const Ghost = Speaker("Ghost", { portrait: "res://ghost.png" });
  const { app, runner } = await show(main("a", Ghost("b"), Guard("c"), Ghost("d"), Guard("e")));
  const errors = [];
  for (let times = 0; times < 2; times++) {
    runner.advance();
    errors.push(...app.takeErrors());
    runner.advance();
    await app.frames(1);
    const portrait = app.find("Portrait");
    expect([portrait.isVisibleInTree(), portrait.texture.resourcePath]).toEqual([true, "res://apothecary.svg"]);
  }
  expect(errors.map(String)).toEqual([expect.stringContaining("ghost.png"), expect.stringContaining("ghost.png")]);
});

test.each([
  ["a line", main("Bye.")],
  ["a choice", main(Choice("Bye."))],
])("the key that closes %s is not the game's", async (_, dialog) => {
  const actions = Actions(Action("jump", Key("space")));
  const heard = [];
  const player = Node2D$()
    .onProcess(() => actions.isJustPressed("jump") && heard.push("jump"))
    .onUnhandledInput((_, event) => event.isPressed() && heard.push("unhandled"));
  const around = (box) => defineGame({ root: [CanvasLayer$(box), player], actions });
  const { app, runner } = await show(dialog, instant, { around });
  await app.key("space");
  await app.frames(2);
  expect([runner.active.value, heard]).toEqual([false, []]);
  await app.key("space");
  expect(heard).toEqual(["unhandled", "jump"]);
});

test("keys go to a control that takes the focus, until a click calls it back", async () => {
  const { app, runner } = await show(main("a", "b", "c"), instant, {
    around: (box) => Control$(box, Button$("Pause")).size([640, 360]),
  });
  app.find("Pause").grabFocus();
  await app.key("enter");
  expect(runner.line.value.text).toBe("a");
  await app.click(app.find("Panel"));
  await app.key("enter");
  expect(runner.line.value.text).toBe("c");
});

test("a press during an awaited step does nothing", async () => {
  const { app, runner, text } = await show(
    main(
      Run(() => new Promise(() => {})),
      "a",
    ),
  );
  await app.key("enter");
  expect([runner.waiting.value, text.isVisibleInTree()]).toEqual([true, false]);
});

test("a restored menu shows its whole line and takes the focus", async () => {
  const { app, runner, text, focused } = await show(gate, {});
  runner.advance();
  const save = runner.save();
  runner.stop();
  runner.load(save);
  await app.frames(1);
  expect([text.text, text.visibleCharacters, focused().text]).toEqual(["Halt, who goes there?", -1, "Friend"]);
});

test("slots replace its parts", async () => {
  const { app, runner } = await show(gate, {
    ...instant,
    panel: (content) => MarginContainer$("Frame", content),
    portrait: () => null,
    speaker: (line) => Label$().text(() => `<${line.value.speaker}>`),
    indicator: Label$().text("more"),
    choice: (choice, index) => Button$().text(() => `${index.value + 1}. ${choice.value.text}`),
  });
  expect([app.findAll("Portrait"), app.findByText("<Guard>").visible, app.findByText("more").visible]).toEqual([
    [],
    true,
    true,
  ]);
  await app.click(app.find("Frame"));
  await app.frames(3);
  await app.click(app.findByText("2. Friend"));
  expect(runner.line.value.text).toBe("Pass.");
});

test("a theme above it overrides the default look", async () => {
  const theme = Theme({ fontSize: 9, DialogText: { base: "RichTextLabel", defaultColor: "#00ff00" } });
  const { app, text } = await show(gate, instant, { around: (box) => Control$(box).theme(theme) });
  expect([text.getThemeColor("default_color"), text.getThemeFontSize("normal_font_size")]).toEqual([Color(0, 1, 0), 9]);
  expect(app.find("Panel").getThemeStylebox("panel").borderWidthTop).toBe(2);
});

test("under a Node2D it says where it belongs", async () => {
  const warnings = collectWarnings();
  await render(Node2D$(DialogBox(new DialogRunner(gate))));
  expect(warnings).toEqual([expect.stringContaining("CanvasLayer$")]);
});

describe("with the TranslationServer", () => {
  const dialog = main(Speaker("Guard")`Halt, ${{ hero: "Ada" }}!`, Choice("Bye", { id: "bye" }));
  const [HALT] = dialogToPo(dialog).match(/gate\.\w+/);
  const translations = { fr: { "speaker.Guard": "Garde", [HALT]: "Halte, {hero} !", bye: "Adieu" } };
  const files = {
    "fr.po": dialogToPo(dialog, { locale: "fr", translations }),
    "more.csv": Buffer.from("\uFEFFkeys;en;fr_CA\r\nbye;Farewell;À tantôt\r\n", "utf16le"),
    "broken.csv": "keys,French",
  };

  afterEach(() => {
    TranslationServer.clear();
    TranslationServer.setLocale("en");
  });

  test("a locale change updates the visible speaker, line and choices", async () => {
    const { app, runner, text } = await show(
      dialog,
      {},
      { assets: tempFolder(files), translate: engineTranslator("fr.po", "more.csv") },
    );
    runner.advance();
    await app.frames(1);
    const shownIn = (locale) => {
      TranslationServer.setLocale(locale);
      return [app.find("Speaker").text, text.text, app.find("Choices").getChild(0).text, text.visibleCharacters];
    };
    expect(shownIn("fr")).toEqual(["Garde", "Halte, Ada !", "Adieu", -1]);
    expect(shownIn("fr_CA")).toEqual(["Garde", "Halte, Ada !", "À tantôt", -1]);
    expect(shownIn("de")).toEqual(["Guard", "Halt, Ada!", "Bye", -1]);
  });

  test("the engine's own reader understands an exported .po file", async () => {
    const { text } = await show(dialog, instant, { assets: tempFolder(files), translate: engineTranslator() });
    TranslationServer.addTranslation(ResourceLoader.load("res://fr.po"));
    TranslationServer.setLocale("fr");
    expect(text.text).toBe("Halte, Ada !");
  });

  test("its files also translate the controls that are on screen", async () => {
    TranslationServer.setLocale("fr");
    const app = await render(Label$("Label").text("Gold:"), { assets: "examples/shop/assets" });
    const before = app.find("Label").getTotalCharacterCount();
    engineTranslator("menu.csv");
    await app.frames(1);
    expect([before, app.find("Label").getTotalCharacterCount()]).toEqual(["Gold:".length, "Écus :".length]);
  });

  test("an edited file is read again, and a removed one is forgotten", async () => {
    TranslationServer.setLocale("fr");
    const translate = engineTranslator("live.csv");
    const seen = [];
    for (const assets of [{ "live.csv": "keys,fr\nx,Un" }, { "live.csv": "keys,fr\nx,Deux" }, {}]) {
      await render(Control$(), { assets: tempFolder(assets) });
      seen.push(translate({ id: "x", text: "One" }));
    }
    expect(seen).toEqual(["Un", "Deux", undefined]);
  });

  test("a broken file is reported by name, and the others still load", async () => {
    const app = await render(Control$(), { assets: tempFolder(files) });
    TranslationServer.setLocale("fr");
    expect(engineTranslator("broken.csv", "fr.po")({ id: "bye", text: "Bye" })).toBe("Adieu");
    expect(app.takeErrors().map(String)).toEqual([expect.stringContaining('res://broken.csv: the column "French"')]);
    expect(() => engineTranslator("fr.xlsx")).toThrow("reads .po and .csv files");
  });
});
