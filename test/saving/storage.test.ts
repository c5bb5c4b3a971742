import { CheckBox$, Color, Label$, Vector2, prefs, saveSlots } from "gdview";
import { DirAccess, FileAccess } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test, vi } from "vitest";

const PREFS = "user://prefs.json";
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const text = (path) => FileAccess.getFileAsString(path);
const storedPrefs = () => JSON.parse(text(PREFS)).values;

function put(path, content) {
  const file = FileAccess.open(path, "write");
  file.storeBuffer(new Uint8Array(Buffer.from(content)));
  file.close();
}

const early = prefs("early", 1);
early.value = 2;

test("a preference that is set before the engine runs is written once it does", async () => {
  await render(null);
  expect([early.value, storedPrefs()]).toEqual([2, { early: 2 }]);
});

describe("with empty storage", () => {
  let app;
  beforeEach(async () => {
    app = await render(null);
    DirAccess.makeDirRecursiveAbsolute("user://saves");
    for (const folder of ["user://", "user://saves/"])
      for (const name of DirAccess.getFilesAt(folder)) DirAccess.removeAbsolute(folder + name);
    prefs.reload();
  });

  describe("prefs", () => {
    test("a control's edit is in the file by the end of the frame", async () => {
      app = await render(CheckBox$("Mute").pressed(prefs("muted", false)));
      await app.click(app.find("Mute"));
      expect([storedPrefs(), prefs("muted", false).value]).toEqual([{ muted: true }, true]);
      prefs.reset("muted");
      await app.frames();
      expect([storedPrefs(), app.find("Mute").buttonPressed]).toEqual([{}, false]);
    });

    test("many changes share one write", () => {
      const volume = prefs("volume", 0);
      expect(engineCalls(() => [1, 2, 3].forEach((value) => (volume.value = value)))).toBe(0);
      prefs.flush();
      expect([storedPrefs(), DirAccess.getFilesAt("user://")]).toEqual([{ volume: 3 }, ["prefs.json"]]);
    });

    test.each([
      ["as written", (bytes) => bytes],
      [
        "with a byte-order mark and CRLF",
        (bytes) => `\uFEFF${JSON.stringify(JSON.parse(bytes), null, 2).replaceAll("\n", "\r\n")}`,
      ],
      ["as UTF-16", (bytes) => Buffer.from(`\uFEFF${bytes}`, "utf16le")],
    ])("a format 1 file opens %s, and keys that nobody asks for stay", (_, saved) => {
      put(PREFS, saved(fixture("prefs-1.json")));
      prefs.reload();
      expect([prefs("volume", 1).value, prefs("tint", Color.white).value, prefs("hero", "").value]).toEqual([
        0.25,
        Color.red,
        "Zoë",
      ]);
      prefs("volume", 1).value = 0.5;
      prefs.flush();
      expect(storedPrefs()).toEqual({ ...JSON.parse(String(fixture("prefs-1.json"))).values, volume: 0.5 });
    });

    test("each damaged file is kept aside and reported, and the defaults are used", () => {
      const damaged = [
        '{"format":1,"values":{"volume":0.',
        "",
        "[]",
        '{"format":1,"values":3}',
        '{"format":2,"values":{}}',
      ];
      damaged.forEach((content, at) => {
        put(PREFS, content);
        prefs.reload();
        const aside = `${PREFS}.damaged${at ? `-${at + 1}` : ""}`;
        expect(app.takeErrors().map((error) => error.message)).toEqual([expect.stringContaining(`kept as ${aside},`)]);
        expect([prefs("volume", 1).value, text(aside), FileAccess.fileExists(PREFS)]).toEqual([1, content, false]);
      });
    });

    test("a value of the wrong type is refused when set, and passed over when read", () => {
      const warning = vi.spyOn(console, "warn").mockImplementation(() => {});
      put(PREFS, '{"format":1,"values":{"volume":"loud"}}');
      prefs.reload();
      const volume = prefs("volume", 1);
      expect(volume.value).toBe(1);
      expect(warning).toHaveBeenCalledWith(expect.stringContaining('"volume" cannot be "loud"'));
      warning.mockRestore();
      expect(() => (volume.value = null)).toThrow("give it accepts");
      expect(() => (prefs("options", {}).value = { run() {} })).toThrow("options.run is a function");
    });
  });

  describe("save slots", () => {
    const saves = saveSlots<{ level: number; at?: Vector2 }>();
    const SLOT = "user://saves/slot-1.json";

    test("slots of any name are saved, listed, followed and removed", async () => {
      const names = ["../up", "10", "2", "Zoë 🙂", "con", "zoë 🙂"];
      app = await render(
        Label$("List").text(() =>
          saves
            .list()
            .map(({ slot }) => slot)
            .join(),
        ),
      );
      names.forEach((name, level) => saves.save(name, { level }));
      expect(names.map((name) => saves.load(name).level)).toEqual([0, 1, 2, 3, 4, 5]);
      saves.remove("con");
      expect(app.find("List").text).toBe("../up,2,10,Zoë 🙂,zoë 🙂");
      expect([saves.has(2), saves.has("con"), saves.load("con")]).toEqual([true, false, undefined]);
      expect(Math.abs(saves.list()[0].savedAt.getTime() - Date.now())).toBeLessThan(3_600_000);
      expect(() => saves.load("")).toThrow("1 to 40 characters");
    });

    test("a format 1 file opens and migrates, and a newer one is left alone", () => {
      put(SLOT, fixture("slot-1.json"));
      expect(saves.load(1)).toEqual({ level: 2, at: Vector2(4, 8) });
      const later = saveSlots({ version: 2, migrate: (old, version) => ({ stage: old.level, version }) });
      expect(later.load(1)).toEqual({ stage: 2, version: 1 });
      later.save(1, { stage: 3, version: 2 });
      expect(() => saves.load(1)).toThrow("has version 2");
      expect(later.load(1).stage).toBe(3);
    });

    test("a save that fails leaves the slot as it was", () => {
      saves.save(1, { level: 1 });
      const cyclic = { level: 2, at: null };
      cyclic.at = cyclic;
      expect(() => saves.save(1, cyclic)).toThrow("holds itself");
      DirAccess.makeDirAbsolute(`${SLOT}.tmp`);
      expect(() => saves.save(1, { level: 3 })).toThrow("was not written");
      DirAccess.removeAbsolute(`${SLOT}.tmp`);
      expect(saves.load(1)).toEqual({ level: 1 });
    });

    test("after a crash, half a draft is ignored and a whole one stands in for a missing file", () => {
      put(`${SLOT}.tmp`, '{"format":1,"ver');
      expect([saves.load(1), saves.list()]).toEqual([undefined, []]);
      put(`${SLOT}.tmp`, fixture("slot-1.json"));
      expect(saves.load(1).level).toBe(2);
    });

    test("a damaged slot is kept aside and reported", () => {
      put(SLOT, '{"format":1,"ver');
      expect([saves.load(1), saves.has(1), text(`${SLOT}.damaged`)]).toEqual([undefined, false, '{"format":1,"ver']);
      expect(app.takeErrors()[0].message).toContain("cut short");
    });
  });
});
