import type { DialogTags, SpeakerOptions } from "../script/steps.js";

/** The portrait, colour and data of each character, by the name that the script uses. */
export type Speakers = Readonly<Record<string, Omit<SpeakerOptions, "id">>>;

/** A writer's hashtags as tags: `mood:angry` gives `{ mood: "angry" }`, and `loud` gives `{ loud: true }`. */
export function tagsOf(hashtags: readonly string[]): DialogTags {
  return Object.fromEntries(
    hashtags.map((tag): [string, string | true] => {
      const colon = tag.indexOf(":");
      return colon > 0 ? [tag.slice(0, colon).trim(), tag.slice(colon + 1).trim()] : [tag.trim(), true];
    }),
  );
}

export function speakerNamed(speakers: Speakers | undefined, name: string | undefined): Speakers[string] | undefined {
  return speakers && name !== undefined && Object.hasOwn(speakers, name) ? speakers[name] : undefined;
}
