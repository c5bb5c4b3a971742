import { readSync } from "node:fs";
import type { Conversation } from "../../dialog/index.js";

const RETRY_MS = 20;

export interface Terminal {
  print(text: string): void;
  /** Gives the next line that is typed, or nothing at the end of the input. */
  ask(prompt: string): string | undefined;
}

/** It blocks, since a script cannot wait for the result of a function. */
function readLine(): string | undefined {
  const bytes: number[] = [];
  for (const byte = Buffer.alloc(1); byte[0] !== 10;) {
    try {
      if (readSync(0, byte) === 0) return bytes.length > 0 ? Buffer.from(bytes).toString().trim() : undefined;
      bytes.push(byte[0]);
    } catch (error) {
      if (Object(error).code !== "EAGAIN") return undefined;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
  return Buffer.from(bytes).toString().trim();
}

export const standardTerminal: Terminal = {
  // A script's text must not drive the terminal.
  print: (text) => console.log(text.replace(/(?![\n\t])\p{Cc}/gu, "")),
  ask(prompt) {
    process.stdout.write(prompt);
    const answer = readLine();
    if (!process.stdin.isTTY) console.log(answer ?? "");
    return answer;
  },
};

function askChoice({ choices }: Conversation, terminal: Terminal): number | undefined {
  const all = choices.value;
  all.forEach(({ text, enabled }, at) => terminal.print(`  ${at + 1}. ${text}${enabled ? "" : " (not available)"}`));
  for (;;) {
    const answer = terminal.ask("> ");
    if (answer === undefined || /^q(uit)?$/i.test(answer)) return undefined;
    if (all[Number(answer) - 1]?.enabled) return Number(answer) - 1;
    terminal.print("Type the number of a choice that is available, or q to quit.");
  }
}

/** Prints each line as it comes, and stops only to ask for a choice. The runner's own limit ends a loop of lines. */
export function converse(runner: Conversation, start: string | undefined, terminal: Terminal): Promise<void> {
  return new Promise((resolve) => {
    runner.onLine = ({ speaker, text }) => {
      terminal.print(speaker ? `${speaker}: ${text}` : text);
      runner.advance();
    };
    runner.onChoices = () => {
      const picked = askChoice(runner, terminal);
      if (picked === undefined) runner.stop();
      else runner.selectChoice(picked);
    };
    // An error that ends the conversation is thrown after this, and goes first.
    runner.onEnd = () => void setTimeout(resolve);
    runner.start(start);
  });
}
