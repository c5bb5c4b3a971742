/** A 64-bit digest of some texts. Saves and translation files hold these, so the result must never change. */
export function hash(texts: readonly string[]): string {
  const joined = JSON.stringify(texts);
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let at = 0; at < joined.length; at++) {
    const unit = joined.charCodeAt(at);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("");
}
