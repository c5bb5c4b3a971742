import { Music, playSound, state } from "gdview";

const inBattle = state(false);

Music(() => (inBattle.value ? "res://battle.ogg" : "res://town.ogg"));
Music(() => `res://${inBattle.value ? "battle" : "town"}.ogg`);
Music(() => (inBattle.value ? "res://battle.ogg" : null), { volume: () => 0.5 });
playSound(inBattle.value ? "res://hit.wav" : "res://step.wav").stop();

// @ts-expect-error A track is a path or a stream.
Music(inBattle);
