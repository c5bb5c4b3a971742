import { reportEngineError } from "../../../assets/engine-errors.js";

const BANNER = /^(Godot Engine v|Build configuration: |OpenGL API )/;
const REPORT_START = /^(?:USER )?((?:SCRIPT |SHADER )?ERROR|WARNING): /;
const REPORT_END = /^ +at: (.*)$/;
/** The headless engine has no audio output, and says so at every play of a sound. */
const NO_AUDIO_OUTPUT = /the driver doesn't support sample playback/;
const STACK_DEPTH = 80;

export interface EngineOutput {
  print(line: string): void;
  printErr(line: string): void;
}

/** An error whose stack reaches past the engine's own frames, to the call that caused it. */
function engineError(message: string): Error {
  const depth = Error.stackTraceLimit;
  Error.stackTraceLimit = STACK_DEPTH;
  const error = new Error(message);
  Error.stackTraceLimit = depth;
  const lines = error.stack?.split("\n") ?? [];
  const firstFrame = lines.findIndex((line) => /^ +at /.test(line));
  const lastEngineFrame = lines.findLastIndex((line) => line.includes("wasm-function["));
  if (firstFrame > 0 && lastEngineFrame > firstFrame) {
    const entry = lines.findIndex((line) => line.includes("wasm-function["));
    const callers = lines.slice(entry).filter((line) => !line.includes("wasm-function["));
    error.stack = [...lines.slice(0, firstFrame), ...callers].join("\n");
  }
  return error;
}

/** Sorts what the engine prints into log lines, warnings and errors. A report spans lines, up to its `at:` line. */
export function createOutput(onError: (error: Error) => void = reportEngineError): EngineOutput {
  let report: { kind: string; lines: string[] } | undefined;

  function finish(place?: string): void {
    if (!report) return;
    const { kind, lines } = report;
    report = undefined;
    const text = `Godot ${kind.toLowerCase()}: ${lines.join("\n").trim()}${place ? ` [${place}]` : ""}`;
    if (kind !== "WARNING") onError(engineError(text));
    else if (!NO_AUDIO_OUTPUT.test(text)) console.warn(text);
  }

  return {
    print(line) {
      if (!BANNER.test(line)) console.log(line);
    },
    printErr(line) {
      const start = REPORT_START.exec(line);
      const end = REPORT_END.exec(line);
      if (start) {
        finish();
        report = { kind: start[1], lines: [line.slice(start[0].length)] };
        // A few reports have no `at:` line.
        queueMicrotask(finish);
      } else if (!report) console.error(line);
      else if (end) finish(end[1].replace(/^\(null\) \((.*)\)$/, "$1"));
      else report.lines.push(line);
    },
  };
}
