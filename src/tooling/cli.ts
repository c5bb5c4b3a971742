#!/usr/bin/env node
import { cac } from "cac";
import { toError } from "../common/report.js";
import { didYouMean } from "../common/suggest.js";
import { manifest } from "./library.js";

// Each command is imported when it runs, so that `--help` and `doctor` work even where Vite cannot load.
const cli = cac("gdview");

cli
  .command("init [dir]", "Write a small game to start from. No file is overwritten.")
  .option("--template <name>", "blank, platformer or menu (default: coins, a small game)")
  .action(async (dir = ".", options) => (await import("./commands/init.js")).init(dir, options));

cli
  .command("dev [dir]", "Serve a game while you work on it")
  .option("--target <target>", "web, or godot to run it in Godot itself", { default: "web" })
  .option("--port <port>", "The port to listen on (default: the first free one from 5173)")
  .option("--host [host]", "The address to listen on, or all of them (default: 127.0.0.1)")
  .option("--open", "Open the game in a browser")
  .action(async (dir = ".", options) => (await import("./commands/dev.js")).dev(dir, options));

cli
  .command("build [dir]", "Write a game as a static web folder, or as a Godot project")
  .option("--target <target>", "web, godot for Godot with gdview's addon, or godotjs", { default: "web" })
  .option("--out <folder>", "Where to write it (default: dist or dist/godot, in the game's folder)")
  .option("--zip", "Also write it as a zip, beside that folder (web)")
  .option("--offline", "Make it an app that can be installed and starts with no network (web)")
  .option("--library", "Let the Godot project's own scripts import gdview (godotjs)")
  .action(async (dir = ".", options) => (await import("./commands/build.js")).build(dir, options));

cli
  .command("addon [dir]", "Install the addon in a Godot project, so that its scripts can be TypeScript")
  .option("--scripts", "Only build the project's scripts, as the editor does on each save")
  .action(async (dir = ".", options) => (await import("./commands/addon.js")).addon(dir, options));

cli
  .command("serve [dir]", "Run a game as a dedicated multiplayer server, over WebSockets")
  .option("--port <port>", "The port to listen on (default: 9080)")
  .option("--host [host]", "The address to listen on, or all of them (default: 127.0.0.1)")
  .option("--max-clients <count>", "How many may be connected at once (default: 64)")
  .action(async (dir = ".", options) => (await import("./serve/index.js")).serve(dir, options));

cli
  .command("types [dir]", "Write the types of a game's assets, and LDExported.json")
  .option("--check", "Write nothing, and fail if a file is stale")
  .action(async (dir = ".", options) => (await import("./commands/types.js")).types(dir, options));

cli
  .command("extract [dir]", "Collect a game's texts for translators, and tell what each language lacks")
  .option("--out <file>", "The template to write (default: messages.pot, in the game's folder)")
  .option("--check", "Write nothing, and fail if the template is stale or a language lacks a text")
  .action(async (dir = ".", options) => (await import("./extract/index.js")).extract(dir, options));

cli
  .command("dialog <check|play> [dir|file]", "Check a game's Yarn, ink and TypeScript dialogs, or play one here")
  .option("--from <name>", "The node to play from, or more nodes at which the game starts (check)")
  .option("--seed <number>", "Makes what is random the same each time (play)")
  .action(async (action, target, options) => (await import("./dialog/command.js")).dialog(action, target, options));

cli
  .command("doctor [dir]", "Check Node, the engine and a game's folder")
  .action(async (dir) => (await import("./commands/doctor.js")).doctor(dir));

cli.help();
cli.version(manifest.version);

try {
  const { args, options } = cli.parse(process.argv, { run: false });
  if (cli.matchedCommand) await cli.runMatchedCommand();
  else if (!options.help && !options.version) {
    const names = cli.commands.map((command) => command.name);
    if (args[0]) throw new Error(`there is no command "${args[0]}".${didYouMean(args[0], names)} See gdview --help.`);
    cli.outputHelp();
    process.exitCode = 1;
  }
} catch (error) {
  console.error(process.env.DEBUG ? error : `gdview: ${toError(error).message}`);
  // A server that failed to start may have left watchers open.
  process.exit(1);
}
