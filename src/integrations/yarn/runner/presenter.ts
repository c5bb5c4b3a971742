import { reportError } from "../../../common/report.js";
import type { DialogChoice, DialogHistoryEntry, DialogLine, DialogMessage } from "../../../dialog/index.js";
import {
  type Offer,
  type ReachedLine,
  type Said,
  type Utterance,
  lookOf,
  speakerNamed,
} from "../../../dialog/internal.js";
import { TranslationServer } from "../../../godot/index.js";
import { isEngineRunning } from "../../../godot/internal.js";
import { read } from "../../../reactive/index.js";
import { renderMarkup } from "./markup.js";
import type { YarnRunnerOptions } from "./options.js";

type Shown = Pick<DialogLine, "id" | "text" | "bbcode" | "markup">;

/** Turns what the script has said into what the player sees. */
export class Presenter {
  /** `language` gives that of the script itself. */
  constructor(
    private readonly options: Pick<YarnRunnerOptions, "translate" | "speakers" | "locale">,
    private readonly language: () => string,
  ) {}

  said({ kind, text, speaker }: Said): DialogHistoryEntry {
    return { kind, speaker: speaker ? this.show(speaker, "speaker").text : "", ...this.show(text, kind) };
  }

  line({ node, said }: ReachedLine, serial: number): DialogLine {
    const { kind: _kind, ...shown } = this.said(said);
    const name = said.speaker && renderMarkup(said.speaker.template, said.speaker, this.language).text;
    return { ...shown, ...lookOf(speakerNamed(this.options.speakers, name), node.step.tags ?? {}), serial };
  }

  offer({ choice, text, enabled }: Offer): DialogChoice {
    return { ...this.show(text, "choice"), enabled, tags: choice.step.tags ?? {} };
  }

  private show(utterance: Utterance, kind: DialogMessage["kind"]): Shown {
    const { id, template } = utterance;
    try {
      const translated = this.options.translate?.({ id, text: template, kind });
      if (translated) return { id, ...renderMarkup(translated, utterance, () => this.locale()) };
    } catch (error) {
      reportError(error);
    }
    return { id, ...renderMarkup(template, utterance, this.language) };
  }

  private locale(): string {
    return read(this.options.locale) ?? (isEngineRunning() ? TranslationServer.getLocale() : this.language());
  }
}
