import fc from "fast-check";
import * as gdview from "gdview";
import { CheckBox$, Color, Label$, Vector2, prefs, saveSlots } from "gdview";
import { DirAccess, FileAccess } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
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

    test("a change is merged by key with what another writer has put in the file", async () => {
      put(PREFS, '{"format":1,"values":{"volume":0.1,"hero":"Ann","old":1}}');
      prefs.reload();
      put(PREFS, '{"format":1,"values":{"volume":0.2,"hero":"Bo","lang":"fr"}}');
      prefs("volume", 1).value = 0.3;
      await prefs.stored();
      expect([storedPrefs(), prefs("hero", "").value]).toEqual([{ volume: 0.3, hero: "Bo", lang: "fr" }, "Bo"]);
    });

    test.each(['{"$":"Color","value":"x y"}', `${"[".repeat(20_000)}${"]".repeat(20_000)}`])(
      "bad value %# is reported once, stays in the file, and costs no other",
      (bad) => {
        put(PREFS, `{"format":1,"values":{"tint":${bad},"volume":0.25}}`);
        prefs.reload();
        expect([prefs("tint", Color.red).value, prefs("volume", 1).value]).toEqual([Color.red, 0.25]);
        prefs("volume", 1).value = 0.5;
        prefs.flush();
        expect(text(PREFS)).toContain(`"tint":${bad}`);
        expect(app.takeErrors().map((error) => error.message)).toEqual([expect.stringContaining("prefs.json: tint")]);
      },
    );

    test("a value that the file cannot hold is refused when set, and the others are written", () => {
      const [first, second] = [prefs("first", ""), prefs("second", "")];
      expect(() => (first.value = "x".repeat(2 ** 26))).toThrow("first cannot be saved");
      first.value = "語".repeat(12e6);
      expect(() => (second.value = first.value)).toThrow("second cannot be saved");
      prefs.reset("first");
      prefs("volume", 1).value = 0.5;
      prefs.flush();
      expect(storedPrefs()).toEqual({ volume: 0.5 });
    });

    test("a default cannot be changed through the preference", () => {
      const initial = { recent: [], seen: new Set(), scores: new Map([["a", [1]]]), bytes: new Uint8Array(1) };
      const { value } = prefs("progress", initial);
      expect(() => prefs("recent", []).value.push(1)).toThrow(TypeError);
      expect(() => value.recent.push(1)).toThrow(TypeError);
      expect(() => value.scores.get("a").push(1)).toThrow(TypeError);
      value.seen.add(1);
      value.bytes[0] = 1;
      expect([initial.seen.size, initial.bytes[0]]).toEqual([0, 0]);
    });

    test("an update's new fields are filled in at any depth, and removed entries stay removed", () => {
      const old = prefs<object>("options", { sound: { music: 1 }, keys: { jump: "w", fire: "x" } });
      old.value = { sound: { music: 0 }, keys: { jump: "w" } };
      expect(old.value).toEqual({ sound: { music: 0 }, keys: { jump: "w" } });
      prefs.flush();
      const file = text(PREFS);
      prefs.reset();
      prefs.flush();
      put(PREFS, file);
      prefs.reload();
      const next = prefs("options", { sound: { music: 1, voice: 1 }, keys: { jump: "w", fire: "x" } });
      expect(next.value).toEqual({ sound: { music: 0, voice: 1 }, keys: { jump: "w" } });
    });

    test("a file with no note of removals gains fields, except in what may be a record", () => {
      put(PREFS, '{"format":1,"values":{"video":{"vsync":false},"keys":{"jump":"w"}}}');
      prefs.reload();
      expect(prefs("video", { vsync: true, scale: 2 }).value).toEqual({ vsync: false, scale: 2 });
      expect(prefs("keys", { jump: "w", fire: "x" }).value).toEqual({ jump: "w" });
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

    test("whatever save accepts, load returns", () => {
      const anySaves = saveSlots();
      const { AABB, Basis, Plane, Projection, Quaternion, Rect2, Rect2i, Transform2D, Transform3D } = gdview;
      const { Vector2i, Vector3, Vector3i, Vector4, Vector4i } = gdview;
      const types = [AABB, Basis, Color, Plane, Projection, Quaternion, Rect2, Transform2D, Transform3D, Vector2];
      const filled = (type, n) => type.from(JSON.parse(JSON.stringify(type().toArray()), (_, v) => (v.length ? v : n)));
      const leaves = fc.oneof(
        fc.anything({
          ...{ withMap: true, withSet: true, withBigInt: true, withDate: true, stringUnit: "binary", maxDepth: 2 },
          key: fc.constantFrom("$", "value", "a", "__proto__", "\ud800"),
        }),
        fc.tuple(fc.constantFrom(...types, Vector3, Vector4), fc.double()).map(([type, n]) => filled(type, n)),
        fc
          .tuple(fc.constantFrom(Rect2i, Vector2i, Vector3i, Vector4i), fc.integer())
          .map(([type, n]) => filled(type, n)),
        ...[fc.uint8Array(), fc.int32Array(), fc.float32Array(), fc.float64Array(), fc.constantFrom(-0, "\udc00\r\n")],
      );
      const wrappers = [(v) => [v], (v) => ({ v }), (v) => ({ $: v }), (v) => new Set([v]), (v) => new Map([[1, v]])];
      const nesting = fc.tuple(fc.array(fc.constantFrom(...wrappers), { minLength: 1, maxLength: 2 }), fc.nat(210));
      const outcomes = { loaded: 0, refused: 0 };
      const property = fc.property(leaves, nesting, (leaf, [wraps, depth]) => {
        let data = leaf;
        for (let level = 0; level < depth; level++) data = wraps[level % wraps.length](data);
        try {
          anySaves.save(1, data);
        } catch (error) {
          outcomes.refused++;
          return void expect([error.message, depth > 90]).toEqual([expect.stringContaining("deeper than 200"), true]);
        }
        outcomes.loaded++;
        expect(isDeepStrictEqual(anySaves.load(1), data)).toBe(true);
      });
      const examples = [66, 67, 99, 100].map((depth) => [1, [[wrappers[4]], depth]]);
      for (const depth of [197, 198, 199, 200]) examples.push([new Int32Array(5000), [[wrappers[0]], depth]]);
      fc.assert(property, { seed: 3, numRuns: 300, examples });
      expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(10);
    });

    test("a save that is too large is refused before all of it is read", () => {
      let reads = 0;
      const page = "x".repeat(2 ** 20);
      const chapter = {
        get page() {
          return (reads++, page);
        },
      };
      const anySaves = saveSlots();
      expect(() => anySaves.save(1, Array(5000).fill(chapter))).toThrow("larger than 64 MB");
      expect(reads).toBeLessThan(66);
      expect(() => anySaves.save(1, { map: new Uint8Array(2 ** 26) })).toThrow("data.map cannot be saved");
      expect(anySaves.has(1)).toBe(false);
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
