// How the time to compile a Yarn project grows with ten times the lines.
import { YarnRunner, compileYarn } from "gdview/yarn";
import { race, time, type Result } from "./harness.js";

const LINES_IN_NODE = 25;
const NODES_IN_FILE = 20;
const ROUNDS = 7;

function node(at: number, count: number): string {
  return `title: Scene${at}
tags: town
---
<<declare $trust${at} = ${at % 7}>>
<<declare $likes${at} = $trust${at} > 3 and not visited("Scene${(at + 9) % count}")>>
Mae: Welcome to [b]place ${at}[/b], where trust is {$trust${at}}. #line:a${at}
<<once if $likes${at}>>
    Mae: I have kept thing ${at} for you. #mood:happy
    <<give thing${at} {$trust${at} + 1}>>
<<else>>
    Mae: There is nothing new at ${at}.
<<endonce>>
=> Guard: Move along, ${at}.
=> Guard: You again, at ${at}? <<if $trust${(at + 1) % count} > 2>>
-> Ask about ${at} <<if $trust${at} >= 2>>
    <<set $trust${at} += 1>>
    -> Press on
        Mae: [plural value={$trust${at}} one="One secret" other="% secrets"/] at ${at}.
    -> Let it go
        <<detour Scene${(at + 5) % count}>>
-> Leave ${at}
    Mae: Goodbye from ${at}.
// On to the next.
<<jump Scene${(at + 1) % count}>>
===
`;
}

function project(lines: number): Record<string, string> {
  const count = lines / LINES_IN_NODE;
  const files: Record<string, string> = {};
  for (let at = 0; at < count; at++) {
    const name = `part${Math.floor(at / NODES_IN_FILE)}.yarn`;
    files[name] = (files[name] ?? "") + node(at, count);
  }
  return files;
}

export default async function run(): Promise<Result[]> {
  const [small, large] = [project(5000), project(50_000)];
  const works: Record<string, (files: Record<string, string>) => unknown> = {
    "Compile 50,000 lines of Yarn": (files) => compileYarn(files),
    "Compile them and show the first": (files) => new YarnRunner(compileYarn(files)).start(),
  };
  const results: Result[] = [];
  for (const [name, work] of Object.entries(works)) {
    // Ten small projects take as long as the large one, and so meet as many collections of garbage.
    const tenSmall = (): number => time(() => Array.from({ length: 10 }, () => void work(small))) / 10;
    const [ours, theirs] = await race(ROUNDS, () => time(() => work(large)), tenSmall);
    results.push({ name, ours, theirs, against: "5,000 lines", target: 12 });
  }
  return results;
}
