// Translation files and templates. Nothing here needs an engine.
export { CONTEXT_END, keyOf, type Catalog, type Form, type Message, type TranslationFile } from "./catalog.js";
export { COUNT, checkCatalog, placeholderFault } from "./check.js";
export { writeRows } from "./csv-rows.js";
export { escapeCell, guardCell } from "./escapes.js";
export { isLocale } from "./files.js";
export { PLACEHOLDER, TrustedBBCode, fillTemplate, stripTags, type Filling } from "./fill.js";
export { knownPluralRule } from "./known-rules.js";
export { ENGLISH_RULE, parsePluralRule, wholeCount, type PluralRule } from "./plural-rule.js";
export { readCsv } from "./read-csv.js";
export { readPo } from "./read-po.js";
export { isTranslationFile, readTranslations } from "./read.js";
export { writePo, type PoEntry } from "./write-po.js";
export { FaultLog, formFor, sourceText, type Wanted } from "./wanted.js";
