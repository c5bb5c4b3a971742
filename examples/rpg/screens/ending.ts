import { Control$, DialogBox, If, component } from "gdview";
import { Choice, Frame, Heading } from "../parts/widgets.js";
import { navigation } from "../routes.js";
import { talk } from "../story.js";

const Curtain = () =>
  Frame(
    Heading().text("The end").themeTypeVariation("Title").horizontalAlignment("center"),
    Control$().sizeV("expandFill"),
    Choice()
      .text("To the title")
      .onSignal("pressed", () => navigation.reset({ screen: "title" }))
      .themeTypeVariation("Primary")
      .minSize([220, 44])
      .sizeH("shrinkCenter")
      .autofocus(),
  ).enter({ alpha: 0 }, 1);

export const EndingScreen = component(() => {
  talk.start("Ending");
  return [DialogBox(talk, { portraitSize: 72 }), If(() => !talk.active.value, Curtain)];
});
