// The types of inkjs's main entry do not resolve as a module, so its classes get theirs from its other files.
import { InkList as UntypedList, Story as UntypedStory } from "inkjs";
import type { InkList as List } from "inkjs/engine/InkList";
import type { Story as TypedStory } from "inkjs/engine/Story";

export type Story = TypedStory;
export const Story: typeof TypedStory = UntypedStory;

export type InkList = List;
export const InkList: typeof List = UntypedList;
