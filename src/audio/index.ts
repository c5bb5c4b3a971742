export { audioBus, type AudioBus, type AudioBusOptions } from "./buses.js";
export { Music, type MusicOptions } from "./music.js";
export { playSound, type PlayingSound, type SoundOptions } from "./play-sound.js";
