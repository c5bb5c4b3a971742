/** A WAV file of one sine tone. */
export function tone(seconds: number, hertz = 440) {
  const rate = 8000;
  const size = Math.round(seconds * rate) * 2;
  const bytes = Buffer.alloc(44 + size);
  bytes.write("RIFF....WAVEfmt ");
  bytes.write("data", 36);
  const header = { 4: 36 + size, 16: 16, 20: 0x10001, 24: rate, 28: rate * 2, 32: 0x100002, 40: size };
  for (const [at, value] of Object.entries(header)) bytes.writeUInt32LE(value, Number(at));
  for (let at = 0; at < size; at += 2) bytes.writeInt16LE(Math.sin((Math.PI * hertz * at) / rate) * 16000, 44 + at);
  return bytes;
}
