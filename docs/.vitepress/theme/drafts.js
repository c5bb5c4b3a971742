// A reader's edits outlast a reload. Where the browser refuses to store them, they last as long as the page.
const inMemory = new Map();
const keyOf = ({ id }) => `gdview-playground/${id}`;

export function draftOf(example) {
  try {
    return inMemory.get(example.id) ?? localStorage.getItem(keyOf(example)) ?? example.code;
  } catch {
    return example.code;
  }
}

export function keepDraft(example, code) {
  inMemory.set(example.id, code);
  try {
    if (code === example.code) localStorage.removeItem(keyOf(example));
    else localStorage.setItem(keyOf(example), code);
  } catch {
    // The copy in memory serves.
  }
}
