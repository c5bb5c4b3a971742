// The plural categories of Unicode's CLDR. The native engine's JavaScript has no `Intl`, so common languages are listed.

type Rule = (whole: number) => string | false;

const within = (value: number, low: number, high: number): boolean => value >= low && value <= high;
const endsInOne = (n: number): boolean => n % 10 === 1 && n % 100 !== 11;
const endsInFew = (n: number): boolean => within(n % 10, 2, 4) && !within(n % 100, 12, 14);

/** For whole numbers, by language. `false` is "other". */
const RULES: Record<"cardinal" | "ordinal", Record<string, Rule>> = {
  cardinal: {
    "ja zh ko vi th id ms": () => false,
    "en de nl sv da nb no fi et el hu tr bg es it ca": (n) => n === 1 && "one",
    "fr pt hi fa": (n) => n <= 1 && "one",
    "ru uk be": (n) => (endsInOne(n) ? "one" : endsInFew(n) ? "few" : "many"),
    "hr sr bs": (n) => (endsInOne(n) ? "one" : endsInFew(n) && "few"),
    pl: (n) => (n === 1 ? "one" : endsInFew(n) ? "few" : "many"),
    "cs sk": (n) => (n === 1 ? "one" : within(n, 2, 4) && "few"),
    ro: (n) => (n === 1 ? "one" : (n === 0 || within(n % 100, 1, 19)) && "few"),
    ar: (n) => ["zero", "one", "two"][n] ?? (within(n % 100, 3, 10) ? "few" : n % 100 >= 11 && "many"),
  },
  ordinal: {
    en: (n) => !within(n % 100, 11, 13) && ([false, "one", "two", "few"] as const)[n % 10],
    "fr ro vi ms": (n) => n === 1 && "one",
    it: (n) => [8, 11, 80, 800].includes(n) && "many",
    sv: (n) => within(n % 10, 1, 2) && !within(n % 100, 11, 12) && "one",
    hu: (n) => (n === 1 || n === 5) && "one",
    uk: (n) => n % 10 === 3 && n % 100 !== 13 && "few",
  },
};

/** `Intl` is asked only about fractions and other languages. */
export function pluralCategory(locale: string, type: "cardinal" | "ordinal", count: number): string {
  const [language] = locale.toLowerCase().split(/[-_]/);
  const rule = Object.entries(RULES[type]).find(([languages]) => languages.split(" ").includes(language))?.[1];
  if (rule && Number.isInteger(count)) return rule(Math.abs(count)) || "other";
  const PluralRules = globalThis.Intl?.PluralRules;
  if (PluralRules && /^[a-z]{2,3}$/.test(language)) return new PluralRules(language, { type }).select(count);
  return type === "cardinal" && count === 1 ? "one" : "other";
}
