import { ForEach, component } from "gdview";
import { EventButton, Heading, Text } from "../parts/widgets.js";
import { CARDS } from "../rules/cards.js";
import { STORIES, type StoryName } from "../rules/stories.js";
import { store } from "../store.js";
import { describeCard, describeChoice } from "../words.js";
import { Room } from "./room.js";

const Story = component(({ name }: { name: StoryName }) => {
  const { title, text, choices } = STORIES[name];

  return Room(
    "Story",
    name,
    Heading(title),
    Text(text).autowrapMode("word").minSize([0, 80]),
    choices.map((choice, index) =>
      EventButton(describeChoice(choice), { type: "choose", choice: index }).tooltipText(
        choice.card ? `${CARDS[choice.card].title}\n${describeCard(choice.card, store.value.hero)}` : "",
      ),
    ),
  );
});

/** One story may lead straight to another, so the screen is keyed by the story's name. */
export const StoryScreen = () =>
  ForEach(
    store.state((run) => [run.story]),
    ({ value: name }) => Story({ name }),
  );
