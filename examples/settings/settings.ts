import { Action, Actions, JoyButton, Key, axisLR, createStore, prefs } from "gdview";

export const DIFFICULTIES = ["Gentle", "Normal", "Fierce"];

const DEFAULTS = { name: "Hero", volume: 70, difficulty: 1, isDark: true };

type Settings = typeof DEFAULTS;
type SettingsEvent = { type: "change"; field: keyof Settings; value: Settings[keyof Settings] } | { type: "reset" };

/** Call it once the engine runs, since that is when preferences can be read. */
export function openSettings() {
  const saved = prefs("settings", DEFAULTS);
  const store = createStore(
    { ...DEFAULTS, ...saved.value },
    (draft, event: SettingsEvent) =>
      Object.assign(draft, event.type === "reset" ? DEFAULTS : { [event.field]: event.value }),
    {
      name: "settings",
      // A drag of the slider, or a typed name, is undone in one step.
      history: {
        merge: (last, next) =>
          last.type === "change" &&
          next.type === "change" &&
          last.field === next.field &&
          ["name", "volume"].includes(next.field),
      },
    },
  );
  store.subscribe((settings) => (saved.value = settings));

  const field = <K extends keyof Settings>(field: K) =>
    store.binding(
      (settings) => settings[field],
      (value) => ({ type: "change", field, value }),
    );
  return {
    store,
    name: field("name"),
    volume: field("volume"),
    difficulty: field("difficulty"),
    isDark: field("isDark"),
  };
}

export const actions = Actions(
  axisLR({ namePrefix: "move", keyLeft: "a", keyRight: "d" }),
  Action("jump", Key("w"), JoyButton("a")),
);

export type ActionName = (typeof actions.names)[number];
