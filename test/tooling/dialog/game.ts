import { node } from "../../integrations/yarn/script.js";

export const SHOP =
  node(
    "Shop",
    `Mae: You have {$gold} gold. #line:gold
-> Buy <<if $rich>>
    <<give sword 2>>
    <<jump Thanks>>
-> Gamble
    <<if roll(6) > 3>>
        <<give shield>>
    <<endif>>
    <<detour Thanks>>
    <<jump Shop>>`,
  ) + node("Thanks", "Mae: Thank you. #line:thanks");

export const ASSETS = {
  "assets/talk/shop.yarn": SHOP,
  "assets/talk/variables.yarn": node("Variables", "<<declare $gold = 12>>\n<<declare $rich = $gold >= 10>>"),
  "assets/ink/main.ink": "INCLUDE parts/inn.ink\nEXTERNAL luck()\nVAR ale = 2\n-> inn",
  "assets/ink/parts/inn.ink": "== inn\nHost: {ale} ales, {luck()}. # id: ales\n* Go # id: go\n-> END",
};

export const MAIN = `import { DialogBox, defineGame } from "gdview";
import { InkRunner, loadInk } from "gdview/ink";
import { YarnRunner, loadYarn } from "gdview/yarn";

const story = loadYarn(["talk/shop.yarn", "res://talk/variables.yarn"], {
  functions: { roll: { takes: ["number"], gives: "number", call: (sides) => sides - 1 } },
});
export const shop = new YarnRunner(story, { commands: { give: (item, count = 1) => console.log(item.repeat(count)) } });
export const inn = new InkRunner(loadInk("ink/main.ink", { functions: { luck: () => 7 } }));
Object.assign(globalThis, { shop, inn });

export default defineGame({
  size: [640, 360],
  root: () => DialogBox(shop, { charactersPerSecond: 0 }).onReady(() => shop.start("Shop")),
});
`;

/** Words from the messages of each compiler, and of each runner. */
const MARKS = {
  yarnRunner: "has no node",
  inkRunner: "ran out of content",
  yarnCompiler: "belongs to no open",
  yarnChecker: "Nothing tells the type",
  inkCompiler: "target not found: ",
};

export const partsIn = (code) => Object.keys(MARKS).filter((part) => code.includes(MARKS[part]));
export const ALL_PARTS = Object.keys(MARKS);
export const RUNNERS = ["yarnRunner", "inkRunner"];
