import { expect, it } from "vitest";
import { LDExported } from "../../../../src/integrations/ldtk/format/exported-enums.js";
import { collectExportedEnums, exportedEnumsJson } from "../../../../src/integrations/ldtk/format/index.js";

it("writes lists and string enums as an object of lists, which is what LDtk imports", async () => {
  enum Mood {
    calm = "Calm",
    angry = 'Very "angry"',
  }
  const enums = await collectExportedEnums(async () => {
    expect(LDExported("Mood", Mood)).toBe(Mood);
    await Promise.resolve();
    expect(LDExported("Item", ["Knife", "Boots"])).toEqual({ Knife: "Knife", Boots: "Boots" });
  });
  LDExported("Later", ["Unseen"]);
  expect(JSON.parse(exportedEnumsJson(enums))).toEqual({ Item: ["Knife", "Boots"], Mood: ["Calm", 'Very "angry"'] });
});

it("refuses what LDtk would drop or merge", () => {
  enum Numbered {
    one,
  }
  expect(() => LDExported("My items", ["A"])).toThrow("a name of letters, digits and _");
  expect(() => LDExported("Item", [])).toThrow("at least one value");
  expect(() => LDExported("Item", ["A", "A"])).toThrow('LDExported("Item"): the value "A" is there twice');
  expect(() => LDExported("Item", Numbered)).toThrow("values must be text, and one is 0");
  const twice = ["A", "B"].map((value) => ({ name: "Item", values: [value] }));
  expect(() => exportedEnumsJson(twice)).toThrow('LDExported("Item") is declared twice: as ["A"] and as ["B"]');
});
