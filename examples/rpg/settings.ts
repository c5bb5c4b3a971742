import { Action, Actions, JoyButton, Key, audioBus, effect, locale, prefs } from "gdview";

export const actions = Actions(Action("pause", Key("escape"), JoyButton("start")));

export const music = audioBus("Music", { volume: prefs("musicVolume", 0.6) });
export const effects = audioBus("Effects", { volume: prefs("effectsVolume", 0.8) });

export const LANGUAGES = [
  { id: "en", name: "English" },
  { id: "pl", name: "Polski" },
  { id: "he", name: "עברית" },
];

/** Empty until the player chooses, which leaves the language of their system. */
export const language = prefs("language", "");

export function followLanguage() {
  effect(() => {
    if (language.value) locale.value = language.value;
  });
}
