import { Control$, Node2D$, VBoxContainer$, animated, component, confirm, inputDevice, type Child } from "gdview";
import { SVGSprite$ } from "gdview/svg";
import { RED } from "../look.js";
import { Glow, Night, Portrait } from "../parts/scenery.js";
import { Counter, Heading, MenuButton, Note, Text } from "../parts/widgets.js";
import { TORCH_BONUS, scoreOf } from "../rules/run.js";
import { currentRoom } from "../rules/state.js";
import { continueRun, hasSavedRun } from "../saving.js";
import { startRun, store } from "../store.js";

const Cover = (name: string, scenery: Child, ...content: Child[]) =>
  Control$(
    name,
    scenery,
    VBoxContainer$(content).spacing(18).anchors("center").position([-220, -40]).autofocus(),
  ).anchors("fullRect");

const Tower = () => SVGSprite$("res://scenery/tower.svg").size(540).position([880, 330]);
const Hero = () => Node2D$(Glow(240).position([0, -130]), Portrait("hero", 150)).position([690, 610]);
const Banner = (text: string) => Heading(text).fontSize(68).themeConstant("outlineSize", 14);
const Start = (text: string, start: () => unknown) =>
  MenuButton(text, start).fontSize(22).minSize([220, 0]).sizeH("shrinkCenter");

async function askToStart() {
  const message = "A new climb will replace the one that you have begun.";
  if (!hasSavedRun() || (await confirm({ message, accept: "Start over", cancel: "Keep it", focus: "cancel" })))
    startRun();
}

const HINTS = {
  keyboard:
    "Click a card to play it, or drag it onto an enemy.\nOr use the arrows and Enter. E ends a turn, and Esc pauses.",
  gamepad: "A plays a card, X ends a turn, and Start pauses.",
  touch: "Tap a card to play it, or drag it onto an enemy.",
};

export const TitleScreen = component(() =>
  Cover(
    "Title",
    [Night(), Tower(), Hero()],
    Banner("Tallow Tower"),
    Text("The Snuffer has put out the sun.\nOne small candle is going up to have a word."),
    hasSavedRun() && Start("Continue the climb", continueRun),
    Start("Begin the climb", askToStart),
    Note(() => HINTS[inputDevice()]),
  ),
);

const Outro = () => [
  Heading(`Score ${scoreOf(store.value)}`),
  Start("Climb again", startRun),
  MenuButton("Title", () => store.commit({ type: "showTitle" }))
    .minSize([220, 0])
    .sizeH("shrinkCenter"),
];

export const VictoryScreen = component(() =>
  Cover(
    "Victory",
    [SVGSprite$("res://scenery/dawn.svg").size(1152).centered(false), Hero().position([860, 600]).scale([1.6, 1.6])],
    Banner("Daybreak!"),
    Text("The Snuffer is smoke, and the sun is lit again."),
    Counter("torch", `${store.value.torches} to spare: +${store.value.torches * TORCH_BONUS}`),
    Outro(),
  ),
);

export const DefeatScreen = component(() => {
  const progress = animated(() => 0.4, { from: 0, duration: 2 });

  return Cover(
    "Defeat",
    [Night().modulate("#77709a"), Tower(), Node2D$(Portrait("hero", 150).melt({ progress })).position([690, 610])],
    Banner("Snuffed out").fontColor(RED),
    Text(`Your flame went out on floor ${currentRoom(store.value).floor}.`),
    Outro(),
  );
});
