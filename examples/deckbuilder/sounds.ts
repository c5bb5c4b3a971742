import { Node$ } from "gdview";
import { BfxrSound$ } from "gdview/bfxr";
import type { Cue } from "./rules/state.js";
import { cues } from "./store.js";

const Sound = (name: string, ...match: Cue["type"][]) =>
  BfxrSound$({ masterVolume: 0.45 })
    .name(name)
    .onEvent(cues, (sound) => sound.playSound(), { match });

const Noise = (name: string, ...match: Cue["type"][]) => Sound(name, ...match).waveType("white");

/** Three notes, which climb by `leap`, or fall if that is negative. */
const Tune = (name: string, leap: number, ...match: Cue["type"][]) =>
  Sound(name, ...match)
    .waveType("triangle")
    .pitchJumpAmount(leap)
    .pitchJumpOnset(0.15)
    .pitchJump2Amount(leap)
    .pitchJump2Onset(0.3);

// prettier-ignore
export const Sounds = () =>
  Node$(
    "Sounds",
    Noise("swish", "card").frequencyStart(0.6).attackTime(0.1).sustainTime(0.03).decayTime(0.16).hpFilterCutoff(0.3),
    Noise("hit", "damage").frequencyStart(0.3).frequencySlide(-0.35).sustainTime(0.08).sustainPunch(0.6).decayTime(0.24).variation(0.08),
    Noise("fall", "death").frequencyStart(0.16).frequencySlide(-0.12).sustainTime(0.2).decayTime(0.45),
    Noise("step", "step").frequencyStart(0.1).sustainTime(0.04).decayTime(0.18).lpFilterCutoff(0.3),
    Noise("torch", "torch").frequencyStart(0.22).frequencySlide(0.1).attackTime(0.22).decayTime(0.45).lpFilterCutoff(0.4),
    Sound("clang", "block", "parry").waveType("breaker").frequencyStart(0.42).sustainTime(0.04).sustainPunch(0.5).decayTime(0.28).overtones(0.3),
    Sound("swell", "heal", "strength", "regrowth").waveType("sine").frequencyStart(0.33).frequencySlide(0.18).sustainTime(0.2),
    Sound("curse", "poison", "poisoned", "weak", "exposed").waveType("sine").frequencySlide(-0.14).vibratoDepth(0.4).vibratoSpeed(0.55).sustainTime(0.18),
    Tune("coins", 0.45, "coins").frequencyStart(0.52).sustainTime(0.1).decayTime(0.3),
    Tune("boon", 0.4, "boon").frequencyStart(0.38).sustainTime(0.22),
    Tune("fanfare", 0.48, "won").frequencyStart(0.33).sustainTime(0.55).decayTime(0.6),
    Tune("dirge", -0.15, "lost").frequencyStart(0.27).sustainTime(0.55).decayTime(0.6),
  );
