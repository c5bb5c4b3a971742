/** One translated text. */
export interface Message {
  readonly context: string;
  readonly id: string;
  /** The source's plural. Empty for a text that has none. */
  readonly plural: string;
  /** The translation, or one for each plural form. */
  readonly forms: readonly Form[];
  /** The text that `id` stands for, and then its plurals, where the file has keys and tells. */
  readonly original?: readonly string[];
}

export interface Form {
  readonly text: string;
  /** Its file and line. */
  readonly where: string;
}

/** What one file holds for one locale. */
export interface Catalog {
  readonly locale: string;
  /** The file's own rule, as in `nplurals=2; plural=(n > 1);`. */
  pluralRule?: Form;
  /** By `keyOf`. */
  readonly messages: Map<string, Message>;
}

/** What a reader gives. A file that cannot be read at all makes it throw instead. */
export interface TranslationFile {
  readonly catalogs: Catalog[];
  /** What is wrong with the entries that were left out. */
  readonly problems: string[];
}

/** Gettext and Godot both put this between a context and an id. */
export const CONTEXT_END = "\u0004";

export const keyOf = (context: string, id: string): string => (context === "" ? id : context + CONTEXT_END + id);

/** Adds a message, unless it is untranslated. Of two that disagree, the first stays. */
export function addMessage({ locale, messages }: Catalog, message: Message, problems: string[], where: string): void {
  const textsOf = ({ forms }: Message): string => forms.map(({ text }) => text).join("\0");
  if (message.forms.every(({ text }) => text.trim() === "")) return;
  const key = keyOf(message.context, message.id);
  const earlier = messages.get(key);
  if (!earlier) messages.set(key, message);
  else if (textsOf(earlier) !== textsOf(message)) {
    problems.push(`${where}: "${message.id}" already has another ${locale} translation. Remove one of the two.`);
  }
}
