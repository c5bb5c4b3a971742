export { loadTranslations } from "./files.js";
export { fallbackFonts } from "./fonts.js";
export { isRightToLeft, locale } from "./locale.js";
export { t, type TextOptions, type TextValues } from "./translate.js";
