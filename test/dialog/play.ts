import { onTestFinished, vi } from "vitest";
import { DialogBusEvent, DialogRunner } from "gdview";
import { onError } from "../../src/common/report.js";

export function started(dialog, options?) {
  const runner = new DialogRunner(dialog, options);
  runner.start();
  return runner;
}

export const offered = (runner) => runner.choices.value.map(({ text }) => text);

/** Plays on, picking the named choices, until the end or a menu with no pick left. Gives the lines that it passed. */
export function play(runner, ...picks) {
  const lines = [];
  if (!runner.active.value) runner.start();
  while (runner.active.value) {
    if (runner.choices.value.length === 0) {
      lines.push(runner.line.value.text);
      runner.advance();
    } else if (picks.length > 0) runner.selectChoice(offered(runner).indexOf(picks.shift()));
    else break;
  }
  return lines;
}

export function collectEvents() {
  const events = [];
  onTestFinished(DialogBusEvent.subscribe((event) => events.push(event)));
  return events;
}

export function collectErrors() {
  const errors = [];
  onTestFinished(onError((error) => errors.push(error.message)));
  return errors;
}

export function collectWarnings() {
  const warnings = [];
  const spy = vi.spyOn(console, "warn").mockImplementation((message) => warnings.push(message));
  onTestFinished(() => spy.mockRestore());
  return warnings;
}

export const throughJson = (value) => JSON.parse(JSON.stringify(value));
