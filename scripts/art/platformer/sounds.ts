const WAVE = { square: 0, saw: 1, sine: 2, noise: 3, triangle: 4 };
const leap = (amount: number, onset: number) => ({ pitch_jump_amount: amount, pitch_jump_onset_percent: onset });
const secondLeap = (amount: number, onset: number) => ({
  pitch_jump_2_amount: amount,
  pitch_jump_onset2_percent: onset,
});

// prettier-ignore
const SOUNDS = {
  jump: { waveType: WAVE.square, frequency_start: 0.3, frequency_slide: 0.22, sustainTime: 0.1, decayTime: 0.2, squareDuty: 0.4, lpFilterCutoff: 0.5 },
  land: { waveType: WAVE.noise, frequency_start: 0.12, sustainTime: 0.03, decayTime: 0.14, lpFilterCutoff: 0.25 },
  ember: { waveType: WAVE.triangle, frequency_start: 0.53, sustainTime: 0.12, sustainPunch: 0.4, decayTime: 0.3, ...leap(0.6, 0.25) },
  heal: { waveType: WAVE.sine, frequency_start: 0.36, frequency_slide: 0.16, sustainTime: 0.25, decayTime: 0.35, vibratoDepth: 0.2, vibratoSpeed: 0.5 },
  stomp: { waveType: WAVE.square, frequency_start: 0.36, frequency_slide: -0.4, sustainTime: 0.08, sustainPunch: 0.5, decayTime: 0.22, lpFilterCutoff: 0.4 },
  hurt: { waveType: WAVE.saw, frequency_start: 0.32, frequency_slide: -0.28, sustainTime: 0.14, decayTime: 0.32, bitCrush: 0.2 },
  light: { waveType: WAVE.triangle, frequency_start: 0.385, sustainTime: 0.36, decayTime: 0.48, ...leap(0.47, 0.14), ...secondLeap(0.43, 0.28) },
  blip: { waveType: WAVE.sine, frequency_start: 0.43, sustainTime: 0.08, decayTime: 0.12 },
};

/** Files that the Bfxr editor opens. */
export function writeSounds(): Record<string, string> {
  const files = Object.entries(SOUNDS).map(([name, params]) => {
    const file = { synth_type: "Bfxr", version: "1.0.4", file_name: name, params: { masterVolume: 0.35, ...params } };
    return [`sounds/${name}.bfxr`, `${JSON.stringify(file, null, 2)}\n`];
  });
  return Object.fromEntries(files);
}
