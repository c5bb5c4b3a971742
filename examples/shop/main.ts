import {
  Button$,
  Control$,
  DialogBox,
  DialogBusEvent,
  DialogRunner,
  HBoxContainer$,
  Label$,
  TextureRect$,
  component,
  defineGame,
  engineTranslator,
  locale,
} from "gdview";
import { gold, shop } from "./script.js";

export const runner = new DialogRunner(shop, { translate: engineTranslator("res://fr.po", "res://menu.csv") });

const LanguageButton = (name: string, code: string) =>
  Button$()
    .text(name)
    .minSize([0, 44])
    .focusMode("none")
    .onSignal("pressed", () => (locale.value = code));

const Shop = component(() => {
  DialogBusEvent.subscribe(({ name, data }) => {
    if (name === "buy") gold.value -= Number(data?.price);
  });

  return Control$(
    TextureRect$().texture("res://shop.svg"),
    HBoxContainer$(
      LanguageButton("English", "en"),
      LanguageButton("Français", "fr"),
      Label$().text("Gold:"),
      Label$("Gold").text(() => String(gold.value)),
    )
      .spacing(10)
      .position([16, 12]),
    Button$()
      .text("Ring the bell")
      .anchorsAndOffsets("centerBottom", { margin: 64 })
      .visible(() => !runner.active.value)
      .autofocus()
      .onSignal("pressed", () => runner.start()),
    DialogBox(runner),
  )
    .anchors("fullRect")
    .onReady(() => runner.start());
});

export default defineGame({ title: "The apothecary", size: [800, 450], root: Shop });
