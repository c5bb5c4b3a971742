import { YarnRunner, compileYarn } from "gdview/yarn";

export const node = (title, body, headers = "") => `title: ${title}\n${headers}${headers && "\n"}---\n${body}\n===\n`;

/** A story from whole nodes, or from the body of `Start`. Its first line is then line 3 of `a.yarn`. */
export const story = (text, options?) =>
  compileYarn({ "a.yarn": text.startsWith("title:") ? text : node("Start", text) }, options);

export function started(text, options?) {
  const runner = new YarnRunner(story(text), options);
  runner.start();
  return runner;
}

export const firstLine = (text, options?) => started(text, options).line.value;
