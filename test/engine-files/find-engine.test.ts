import { execSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { zipSync } from "fflate";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { cacheEntry } from "../../src/engine-files/cache.js";
import { findEngine, findLocalEngine } from "../../src/engine-files/index.js";
import { cacheFolder, installedTemplates } from "../../src/engine-files/locations.js";
import { sha256 } from "../../src/engine-files/verify.js";
import { tempFolder, writeFiles } from "../support/folders.js";

/** These files are only found and verified, never run. */
const filesOf = (version: string, stem = "index") => ({
  [`${stem}.wasm`]: Buffer.concat([Buffer.from(`\0asm Godot Engine v\0Godot Engine v${version}.official\0`), padding]),
  [`${stem}.js`]: Buffer.from("var Godot=1"),
  [`${stem}.audio.worklet.js`]: Buffer.from("a"),
  [`${stem}.audio.position.worklet.js`]: Buffer.from("b"),
});
const padding = randomBytes(200_000);
const files = filesOf("4.6.stable");
const release = {
  version: "4.6.stable",
  spec: "engine-carrier@1.0.0",
  folder: "package/godot",
  tarballBytes: 200_000,
  sha256: Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, sha256(bytes)])),
};

let tarball, requests, registryUrl, whileHalfSent;
const registry = createServer(async (request, response) => {
  requests.push(request.url);
  if (request.headers.authorization !== "Bearer test-token") return response.writeHead(401).end("{}");
  if (request.url.endsWith(".tgz")) {
    response.write(tarball.subarray(0, 100_000));
    await whileHalfSent?.();
    return response.end(tarball.subarray(100_000));
  }
  const version = { name: "engine-carrier", version: "1.0.0", dist: { tarball: `${registryUrl}carrier.tgz` } };
  response.end(JSON.stringify({ name: "engine-carrier", versions: { "1.0.0": version } }));
});

const marker = path.join(tempFolder(), "script-ran");
beforeAll(async () => {
  const script = `node -e "fs.writeFileSync(process.env.MARKER, '')"`;
  const scripts = { postinstall: script, prepack: script };
  const carrier = tempFolder({ "package.json": JSON.stringify({ name: "engine-carrier", version: "1.0.0", scripts }) });
  writeFiles(path.join(carrier, "godot"), files);
  execSync("npm pack --ignore-scripts --silent", { cwd: carrier });
  tarball = readFileSync(path.join(carrier, "engine-carrier-1.0.0.tgz"));
  await new Promise((resolve) => registry.listen(0, "127.0.0.1", resolve));
  registryUrl = `http://127.0.0.1:${registry.address().port}/`;
});
afterAll(() => registry.close());
beforeEach(() => void ([requests, whileHalfSent] = [[], undefined]));

function setUp({ token = "test-token", env = {} } = {}) {
  const npmrc = `registry=${registryUrl}\n${registryUrl.slice(5)}:_authToken=${token}\nfetch-retries=0\n`;
  const home = tempFolder({ npmrc });
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|gdview_|xdg_)|proxy/i.test(name));
  const own = { npm_config_userconfig: path.join(home, "npmrc"), MARKER: marker, ...env };
  const machine = { platform: "linux", home, env: { ...Object.fromEntries(inherited), ...own } };
  const progress = { isTTY: true, text: "", write: (text) => (progress.text += text) };
  return { machine, release, progress, entry: cacheEntry(cacheFolder(machine), release) };
}

const templateZip = (version) => zipSync(filesOf(version, "godot"));
const templatePath = (version) => `.local/share/godot/export_templates/${version}/web_nothreads_release.zip`;

describe("download", () => {
  test("uses the user's registry and token, shows progress, and happens once for searches that start together", async () => {
    const search = setUp();
    whileHalfSent = () => vi.waitFor(() => expect(search.progress.text).toMatch(/\[#+-+\]/), 60_000);
    const found = await Promise.all([findEngine(search), findEngine(search), findEngine(search)]);

    for (const engine of found) expect(engine.files["index.wasm"].equals(files["index.wasm"])).toBe(true);
    expect(requests.filter((url) => url.endsWith(".tgz"))).toHaveLength(1);
    expect(search.progress.text).toMatch(/\[#+\] 0.2\/0.2 MB\n$/);
    expect(readdirSync(path.dirname(search.entry))).toEqual([path.basename(search.entry)]);
    expect(existsSync(marker)).toBe(false);

    requests = [];
    expect((await findEngine(search)).source).toBe("cache");
    expect(requests).toEqual([]);
  });

  test("a wrong hash is refused and nothing is kept, even after a process died holding the lock", async () => {
    const search = setUp();
    mkdirSync(`${search.entry}.lock`, { recursive: true });
    utimesSync(`${search.entry}.lock`, 1, 1);
    const other = { ...release, sha256: { ...release.sha256, "index.js": "0".repeat(64) } };
    await expect(findEngine({ ...search, release: other })).rejects.toThrow(/index\.js .* damaged.*Nothing was kept/);
    expect(readdirSync(path.dirname(search.entry))).toEqual([]);
  });

  test("a refusal by the registry gives npm's reason and the remedy", async () => {
    await expect(findEngine(setUp({ token: "expired" }))).rejects.toThrow(/GDVIEW_ENGINE[^]*E401/);
  });
});

describe("files on this machine", () => {
  test("a path comes first, then the newest 4.6 template, then the cache", async () => {
    const search = setUp();
    expect(await findLocalEngine(search)).toBeUndefined();
    writeFiles(search.entry, files);
    expect((await findEngine(search)).source).toBe("cache");

    const versions = ["4.5.stable", "4.6.stable", "4.6.10.stable", "4.6.3.stable", "4.7.stable"];
    writeFiles(
      search.machine.home,
      Object.fromEntries(versions.map((name) => [templatePath(name), templateZip(name)])),
    );
    expect(await findEngine(search)).toMatchObject({ source: "template", version: "4.6.10.stable.official" });

    search.machine.env.GDVIEW_ENGINE = tempFolder(filesOf("4.6.1.stable", "my game"));
    expect(await findEngine(search)).toMatchObject({ source: "path", version: "4.6.1.stable.official" });
    expect(requests).toEqual([]);
  });

  test("a damaged or incomplete cache is refused with the remedy", async () => {
    const search = setUp();
    writeFiles(search.entry, { ...files, "index.wasm": files["index.wasm"].subarray(1) });
    await expect(findEngine(search)).rejects.toThrow(/index\.wasm .* damaged.*Delete that folder/);
    rmSync(path.join(search.entry, "index.js"));
    await expect(findEngine(search)).rejects.toThrow(/index\.js .* cannot be read.*Delete that folder/);
  });

  test("a damaged installed template is skipped with a warning", async () => {
    const search = setUp();
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    writeFiles(search.entry, files);
    writeFiles(search.machine.home, { [templatePath("4.6.stable")]: "not a zip" });
    expect((await findEngine(search)).source).toBe("cache");
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("not a zip file"));
    warn.mockRestore();
  });

  test.each([
    [filesOf("4.5.1.stable"), "is Godot 4.5.1.stable"],
    [{ ...files, "index.wasm": "" }, "is damaged, or is not Godot"],
    [{ ...files, "index.js": "<html>" }, "damaged JavaScript"],
    [{ ...files, "index.js": "var Godot=1;PThread.init()" }, "with threads"],
    [{ "index.wasm": files["index.wasm"] }, "has no index.js"],
  ])("a path to the wrong files says what is wrong (%#)", async (content, message) => {
    await expect(findEngine({ ...setUp(), path: tempFolder(content) })).rejects.toThrow(message);
  });

  test("a missing path and a cache that cannot be written name their variables", async () => {
    const file = path.join(tempFolder(), "file");
    await expect(findEngine({ ...setUp(), path: file })).rejects.toThrow(/does not exist.*GDVIEW_ENGINE/);
    writeFileSync(file, "");
    await expect(findEngine(setUp({ env: { GDVIEW_CACHE: file } }))).rejects.toThrow(/cannot be written.*GDVIEW_CACHE/);
  });

  test.each([
    ["win32", "AppData/Roaming/Godot", "AppData/Local/gdview/Cache"],
    ["darwin", "Library/Application Support/Godot", "Library/Caches/gdview"],
  ])("%s keeps them in its own places", (platform, godot, cache) => {
    const zip = `${godot}/export_templates/4.6.stable/web_nothreads_release.zip`;
    const machine = { platform, home: tempFolder({ [zip]: "" }), env: {} };
    expect(installedTemplates(machine)).toEqual([path.join(machine.home, zip)]);
    expect(cacheFolder(machine)).toBe(path.join(machine.home, cache));
  });
});
