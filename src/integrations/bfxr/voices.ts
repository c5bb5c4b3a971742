import { type AudioStream, AudioStreamPlayer } from "../../godot/index.js";

/**
 * Extra players for a node. A player overlaps plays of one stream by itself, but cuts them off when it is given
 * another, so a changed or varied sound needs a player of its own while the last one still rings.
 */
export class Voices {
  /** The one that started longest ago comes first. */
  private readonly players: AudioStreamPlayer[] = [];

  constructor(private readonly owner: AudioStreamPlayer) {}

  get anyPlaying(): boolean {
    return this.players.some((player) => player.playing);
  }

  /** When all `most` are busy, the oldest is cut off. */
  play(stream: AudioStream, fromPosition: number, most: number): void {
    const { owner, players } = this;
    const idle = players.findIndex((player) => !player.playing);
    const player = idle < 0 && players.length < most ? this.create() : players.splice(Math.max(0, idle), 1)[0];
    players.push(player);
    player.stream = stream;
    player.volumeDb = owner.volumeDb;
    player.pitchScale = owner.pitchScale;
    player.bus = owner.bus;
    player.mixTarget = owner.mixTarget;
    player.playbackType = owner.playbackType;
    player.play(fromPosition);
  }

  stop(): void {
    for (const player of this.players) player.stop();
  }

  private create(): AudioStreamPlayer {
    const player = new AudioStreamPlayer();
    player.connect("finished", () => this.owner.finished.emit());
    this.owner.addChild(player, false, "back");
    return player;
  }
}
