// The playground's frame. It asks the page around it for code, and exports the game that the code exports.
import * as gdview from "gdview";
import * as aseprite from "gdview/aseprite";
import * as bfxr from "gdview/bfxr";
import * as godot from "gdview/godot";
import * as ink from "gdview/ink";
import * as ldtk from "gdview/ldtk";
import * as svg from "gdview/svg";
import * as yarn from "gdview/yarn";
import { evaluate } from "./evaluate.js";

const MODULES = {
  gdview,
  "gdview/aseprite": aseprite,
  "gdview/bfxr": bfxr,
  "gdview/godot": godot,
  "gdview/ink": ink,
  "gdview/ldtk": ldtk,
  "gdview/svg": svg,
  "gdview/yarn": yarn,
};

const tell = (message) => parent.postMessage(message, location.origin);

function show(value) {
  if (value instanceof Error) return value.message;
  try {
    return Array.isArray(value) || value?.constructor === Object ? JSON.stringify(value) : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

function passOnOutput() {
  for (const type of ["log", "warn", "error"]) {
    const print = console[type];
    console[type] = (...values) => {
      print(...values);
      tell({ type, text: values.map(show).join(" ") });
    };
  }
  addEventListener("error", ({ message }) => tell({ type: "error", text: message }));
  addEventListener("unhandledrejection", ({ reason }) => tell({ type: "error", text: show(reason) }));
}

function askForCode() {
  return new Promise((resolve) => {
    addEventListener("message", ({ source, origin, data }) => {
      if (source === parent && origin === location.origin && data?.type === "code") resolve(data.code);
    });
    tell({ type: "ready" });
  });
}

passOnOutput();
export default (await evaluate(await askForCode(), MODULES)).default;
