import { toError } from "../../common/report.js";
import { readAsset } from "../../engine-files/index.js";
import {
  type Catalog,
  FaultLog,
  type PluralRule,
  checkCatalog,
  formFor,
  isTranslationFile,
  keyOf,
  knownPluralRule,
  readTranslations,
} from "../../i18n/format/index.js";
import type { Findings, FoundText } from "./texts.js";

export interface Coverage {
  /** The texts that each locale has no sound translation of. */
  readonly lacking: Map<string, FoundText[]>;
  /** Faults of the files, each with its line. */
  readonly problems: string[];
}

type Checked = Catalog & { readonly rule: PluralRule | undefined };

/** Every `.po` file counts. A spreadsheet may hold any data, so it counts only where the game may load it. */
function readCatalogs(assets: Map<string, string>, findings: Findings, problems: string[]): Checked[] {
  for (const path of findings.loaded) {
    if (path.startsWith("res://") && !assets.has(path.slice("res://".length)))
      problems.push(`"${path}" was not found.`);
  }
  return [...assets].flatMap(([name, file]) => {
    const path = `res://${name}`;
    const isCertain = /\.po$/i.test(name) || findings.loaded.has(path);
    if (!isTranslationFile(name) || !(isCertain || findings.loadsUnknown)) return [];
    try {
      const read = readTranslations(readAsset(file), path);
      for (const problem of read.problems) problems.push(problem);
      return read.catalogs.map((one) => ({ ...one, rule: checkCatalog(one, knownPluralRule(one.locale), problems) }));
    } catch (error) {
      if (isCertain) problems.push(toError(error).message);
      return [];
    }
  });
}

const partsOf = (locale: string): string[] => locale.toLowerCase().split(/[-_]/);

/** What each language of a game lacks. A locale such as `fr_CA` may lean on `fr`. */
export function measureCoverage(assets: Map<string, string>, findings: Findings): Coverage {
  const problems: string[] = [];
  const catalogs = readCatalogs(assets, findings, problems);
  const log = new FaultLog((problem) => problems.push(problem));

  function isIn({ messages, rule }: Checked, { context, id, plural, names, isDialog }: FoundText): boolean {
    const keys = [keyOf(context, id), ...(isDialog ? [context, id] : [])];
    const message = keys.map((key) => messages.get(key)).find(Boolean);
    if (!message) return false;
    const wanted = { text: id, plural, names, count: plural ? 1 : undefined };
    // Where the code hides the names of its values, a key's placeholders cannot be judged.
    if (!names && !isDialog && !/[\s{]/.test(id)) return true;
    const counted = rule ? [formFor(message, rule, wanted)] : [];
    return [...counted, ...message.forms].every((form) => log.passes(form, wanted));
  }

  const lacking = new Map<string, FoundText[]>();
  for (const locale of [...new Set(catalogs.map((one) => one.locale))].sort()) {
    const own = partsOf(locale);
    const serving = catalogs.filter((one) => partsOf(one.locale).every((part, at) => part === own[at]));
    const isLacking = (text: FoundText): boolean => !serving.some((catalog) => isIn(catalog, text));
    lacking.set(locale, [...findings.texts.values()].filter(isLacking));
  }
  return { lacking, problems };
}
