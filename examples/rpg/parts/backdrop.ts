import { Control$, If, Music, TextureRect$, animated, component, computed } from "gdview";
import { navigation } from "../routes.js";

const isOn = (...screens: string[]) => computed(() => screens.includes(navigation.current.value.screen));
const isInWood = computed(() => navigation.path.value.some(({ screen }) => screen === "fight"));
const isDawn = isOn("ending");
const isReading = isOn("slots", "options", "shop", "bag");

function track() {
  if (isInWood.value) return "res://sound/wood.ogg";
  return isDawn.value ? "res://sound/dawn.ogg" : "res://sound/harbour.ogg";
}

const Scenery = (name: string) =>
  TextureRect$()
    .res("texture", `res://scenery/${name}.svg`)
    .expandMode("ignoreSize")
    .stretchMode("keepAspectCovered")
    .anchors("fullRect");

/** The picture and the music behind the screens. Both follow the route. */
export const Backdrop = component(() =>
  Control$(
    Scenery("coast"),
    If(isDawn, Scenery("beam").enter({ alpha: 0 }, 2)),
    If(isInWood, Scenery("wood").enter({ alpha: 0 }, 0.4).exit({ alpha: 0 }, 0.4)),
    Music(track),
  )
    .anchors("fullRect")
    .modulate(animated(() => (isReading.value ? "#6a6a8a" : "white"), { duration: 0.4 })),
);
