export { prefs, type PrefOptions } from "./prefs.js";
export { saveSlots, type SaveSlotOptions, type SaveSlots, type SlotInfo } from "./save-slots.js";
export { createStore, type Store, type StoreOptions, type StoreSnapshot } from "./store.js";
export { StorageError, fileStored } from "./storage.js";
