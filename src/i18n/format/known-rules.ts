import { ENGLISH_RULE } from "./plural-rule.js";

const FEW = "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14)";

/** For when there is no engine to ask. The forms are in the engine's order. */
const RULES: ReadonlyArray<readonly [locales: string, rule: string]> = [
  ["id ja km ko lo ms my th vi yue zh", "nplurals=1; plural=0;"],
  ["af az bg ca da de el en eo es et eu fi gl he hu it ka kk nb nl nn no pt sq sv sw ta te tr ur uz", ENGLISH_RULE],
  ["fr hy pa pt_br si", "nplurals=2; plural=(n > 1);"],
  ["be bs hr ru sr uk", `nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : ${FEW} ? 1 : 2);`],
  ["pl", `nplurals=3; plural=(n==1 ? 0 : ${FEW} ? 1 : 2);`],
  ["cs sk", "nplurals=3; plural=(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2);"],
  ["ro", "nplurals=3; plural=(n==1 ? 0 : n==0 || n%100>=1 && n%100<=19 ? 1 : 2);"],
  ["lt", "nplurals=3; plural=(n%100>=11 && n%100<=19 || n%10==0 ? 2 : n%10==1 ? 0 : 1);"],
  ["lv", "nplurals=3; plural=(n==0 ? 2 : n%10==1 && n%100!=11 ? 0 : 1);"],
  ["sl", "nplurals=4; plural=(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3);"],
  ["ar", "nplurals=6; plural=(n<=2 ? n : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);"],
];

/** The plural rule of a widely translated language. */
export function knownPluralRule(locale: string): string | undefined {
  const parts = locale.toLowerCase().split(/[-_@]/);
  const ruleOf = (name: string): string | undefined => RULES.find(([names]) => names.split(" ").includes(name))?.[1];
  return ruleOf(parts.slice(0, 2).join("_")) ?? ruleOf(parts[0]);
}
