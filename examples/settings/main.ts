import {
  Button$,
  CheckButton$,
  GridContainer$,
  HBoxContainer$,
  HSlider$,
  Label$,
  LineEdit$,
  MarginContainer$,
  OptionButton$,
  Panel$,
  PanelContainer$,
  VBoxContainer$,
  audioBus,
  component,
  defineGame,
  type Child,
} from "gdview";
import { Playground, RebindButton } from "./controls.js";
import { createLook } from "./look.js";
import { DIFFICULTIES, actions, openSettings } from "./settings.js";

const Card = component("Card", (title: string, ...content: Child[]) =>
  PanelContainer$(VBoxContainer$(Label$().text(title).themeTypeVariation("Heading"), content).spacing(10)).sizeH(
    "expandFill",
  ),
);

const Form = (...rows: Child[]) => GridContainer$(rows).columns(2).spacing([14, 8]);
const Row = (title: string, control: Child) => [Label$().text(title), control];

const SettingsScreen = component("SettingsScreen", () => {
  const { store, name, volume, difficulty, isDark } = openSettings();
  const { theme, color } = createLook(isDark);
  audioBus("Master", { volume: () => volume.value / 100 });

  return Panel$(
    MarginContainer$(
      HBoxContainer$(
        Card(
          "Settings",
          Form(
            Row("Name", LineEdit$("Name").text(name).maxLength(20).sizeH("expandFill")),
            Row("Volume", HSlider$("Volume").value(volume).sizeV("shrinkCenter")),
            Row("Difficulty", OptionButton$("Difficulty").items(DIFFICULTIES).selected(difficulty)),
            Row("Theme", CheckButton$("Dark").text("Dark").pressed(isDark)),
          ).sizeV("expandFill"),
          HBoxContainer$(
            Button$()
              .text("Undo")
              .disabled(() => !store.canUndo.value)
              .onSignal("pressed", store.undo),
            Button$()
              .text("Redo")
              .disabled(() => !store.canRedo.value)
              .onSignal("pressed", store.redo),
            Button$()
              .text("Defaults")
              .onSignal("pressed", () => store.commit({ type: "reset" })),
          ).spacing(8),
        ),
        Card(
          "Keys",
          Form(
            Row("Left", RebindButton("move_left").sizeH("expandFill")),
            Row("Right", RebindButton("move_right")),
            Row("Jump", RebindButton("jump")),
          ),
          Playground(color("accent")).sizeV("expandFill"),
          Button$()
            .text("Default keys")
            .sizeH("shrinkBegin")
            .onSignal("pressed", () => actions.resetBindings()),
        ),
      ).spacing(16),
    )
      .anchors("fullRect")
      .padding(24),
  )
    .anchors("fullRect")
    .theme(theme);
});

export default defineGame({ title: "Settings", size: [640, 360], root: SettingsScreen, actions });
