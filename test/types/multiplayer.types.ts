import { Node$ } from "gdview";
import { replicated, rpc } from "gdview/multiplayer";
import * as v from "valibot";

const say = rpc("say", (text: string, times?: number) => void [text, times], {
  schema: [v.string(), v.optional(v.number())],
});
// @ts-expect-error the text is a string
say(5);
// @ts-expect-error the text is missing
say.to(1)();
// @ts-expect-error the schema must give what the handler takes
rpc("shout", (text: string) => void text, { schema: [v.number()] });

const owner = replicated("owner", 0);
owner.value = 3;
// @ts-expect-error it holds a number
owner.value = "x";
Node$().authority(owner);
