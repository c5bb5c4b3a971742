import { FINDS, newCard } from "./cards.js";
import { LOWER_PACKS, UPPER_PACKS } from "./enemies.js";
import { beginFight } from "./fight.js";
import { lightIn, type Light } from "./map.js";
import { chance, pick, roll, shuffled } from "./random.js";
import { currentRoom, type Run } from "./state.js";
import { MYSTERIES, type StoryName } from "./stories.js";

const ODDS: Record<Light, { ambush: number; gold: number; offers: number }> = {
  dim: { ambush: 40, gold: 35, offers: 4 },
  lit: { ambush: 15, gold: 18, offers: 3 },
  bright: { ambush: 0, gold: 18, offers: 3 },
};

function offerCards(run: Run, count: number): void {
  const names = shuffled(run, FINDS).slice(0, count);
  run.offers = names.map((name) => newCard(run, name));
}

function tell(run: Run, story: StoryName): void {
  run.screen = "story";
  run.story = story;
}

export function enterRoom(run: Run, id: number): void {
  run.path.push(id);
  run.cues.push({ type: "step" });
  const room = currentRoom(run);
  const light = lightIn(run, room);
  const kind = room.kind === "mystery" && chance(run, ODDS[light].ambush) ? "fight" : room.kind;
  if (kind === "fight") beginFight(run, pick(run, room.floor < 4 ? LOWER_PACKS : UPPER_PACKS), light);
  else if (kind === "boss") beginFight(run, ["snuffer"], light);
  else if (kind === "mystery") tell(run, pick(run, MYSTERIES));
  else if (kind === "rest") tell(run, "hearth");
  else {
    run.screen = "shop";
    offerCards(run, 4);
  }
}

export function leaveRoom(run: Run): void {
  const room = currentRoom(run);
  if (room.twinkles && lightIn(run, room) === "bright") {
    room.twinkles = false;
    tell(run, "shrine");
  } else run.screen = "map";
}

export function finishFight(run: Run): void {
  const room = currentRoom(run);
  const isWon = run.fight.phase === "won";
  run.hero.block = 0;
  run.hero.statuses = {};
  if (!isWon || room.kind === "boss") {
    run.screen = isWon ? "victory" : "defeat";
    run.cues.push({ type: isWon ? "won" : "lost" });
    return;
  }
  const { gold, offers } = ODDS[lightIn(run, room)];
  run.screen = "reward";
  run.loot = { gold: gold + roll(run, 8), torches: chance(run, 25) ? 1 : 0 };
  run.gold += run.loot.gold;
  run.torches += run.loot.torches;
  run.cues.push({ type: "coins" });
  offerCards(run, offers);
}
