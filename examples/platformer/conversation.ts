import { Branch, Choice, Cycle, Dialog, DialogRunner, End, Jump, Run, Speaker, When } from "gdview";
import { playSound } from "./effects.js";
import { progress, type Gift } from "./progress.js";

const Owl = Speaker("Old Tawny", { color: "#ffcd5e", portrait: "res://owl.png" });

const give = (gift: Gift) =>
  Run(() => {
    progress.commit({ type: "gifted", gift });
    playSound("heal");
  });

const script = Dialog(
  "owl",
  Branch(
    "greeting",
    When(() => progress.value.gift !== null, Jump("advice")),
    When(
      (visit) => visit.isFirstVisit,
      Owl("The three [color=#f08a3c]beacons[/color] are out, little fox, and night is coming. Will you light them?"),
    ).Else(Owl("Back again? The beacons are still dark.")),
    Jump("request"),
  ),
  Branch(
    "request",
    Choice("I will!", Jump("gift")),
    Choice(
      "Why not you?",
      { once: true },
      Owl("Have you ever carried fire in feathers? Once was enough."),
      Jump("request"),
    ),
    Choice("Not now.", Owl("Then I shall sit here and look wise."), End),
  ),
  Branch(
    "gift",
    Owl("Brave cub. Take one gift for the road."),
    Choice("A feather, to jump twice", give("feather"), Owl("Jump again in the air, and it will lift you.")),
    Choice("A fourth heart", give("heart"), Owl("May you never need it.")),
  ),
  Branch(
    "advice",
    Cycle(
      Owl("Slimes and bats are soft on top. Thorns are not."),
      Owl("Light the lamps as you pass. They remember the way."),
      Owl("Hold your jump, and you will go higher."),
    ),
  ),
);

export const conversation = new DialogRunner(script, { historyLimit: 10 });
export const neverMet = conversation.save();
