import { expect, test } from "vitest";
import {
  Branch,
  Choice,
  Detour,
  Dialog,
  Emit,
  End,
  Jump,
  Speaker,
  When,
  dialogToMermaid,
  unreachableBranches,
} from "gdview";

test("unreachable branches include islands and those behind dead steps", () => {
  const dialog = Dialog(
    "test",
    Branch(
      "main",
      When(() => false, Detour("side")),
      Choice("a", { once: true }, End),
      Jump("after"),
    ),
    Branch("side"),
    Branch("after", Choice("a", End), Choice("b", Jump("main")), Jump("dead")),
    Branch("dead"),
    Branch("island", Jump("shore")),
    Branch("shore", Jump("island")),
  );
  expect(unreachableBranches(dialog)).toEqual(["dead", "island", "shore"]);
  expect(unreachableBranches(dialog, { from: ["main", "shore"] })).toEqual(["dead"]);
  expect(() => unreachableBranches(dialog, { from: ["shor"] })).toThrow('Did you mean "shore"?');
});

test("the Mermaid graph shows the flow, with the writer's text as text", () => {
  const dialog = Dialog(
    "test",
    Branch("main", Speaker("Guard")('Say "<b>é</b>"\n%% #1;'), Choice("a|b", Jump("end")), Choice("Bye")),
    Branch("end", When(() => true, Emit("open")).Else(End)),
  );
  expect(dialogToMermaid(dialog)).toMatchInlineSnapshot(`
    "flowchart TD
      n0[["main"]]
      n1[["end"]]
      n2("Guard#58; Say #34;#60;b#62;é#60;#47;b#62;#34; #37;#37; #35;1#59;")
      n3{"when"}
      n4{"menu"}
      n5(["emit open"])
      n6(["end"])
      n0 --> n2
      n1 --> n3
      n2 --> n4
      n3 -->|"yes"| n5
      n3 -->|"no"| n6
      n4 -->|"a#124;b"| n1
      n4 -->|"Bye"| e0((" "))
    "
  `);
});
