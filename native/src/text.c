// Strings, StringNames and NodePaths.
#include "gdview.h"

#define REPLACEMENT_CHARACTER 0xfffd
/** Making a StringName is slow, and games pass the same few. Each has one place, where it replaces any other. */
#define KEPT_NAMES 1021

static struct {
  JSAtom atom;
  Text name;
} written[KEPT_NAMES];

static struct {
  Text name;
  JSValue string;
} seen[KEPT_NAMES];

static GDExtensionPtrConstructor from_string[TYPE_COUNT], to_string[TYPE_COUNT];

static bool is_surrogate(uint32_t unit, uint32_t first) { return (unit & 0xfffffc00) == first; }

static bool write_wide_string(JSValueConst value, Text *at) {
  size_t length, count = 0;
  const uint16_t *units = JS_ToCStringLenUTF16(js, &length, value);
  if (!units) return false;
  char32_t *codes = js_malloc(js, length * sizeof *codes);
  for (size_t index = 0; codes && index < length; index++) {
    uint32_t code = units[index];
    if (is_surrogate(code, 0xd800) && index + 1 < length && is_surrogate(units[index + 1], 0xdc00))
      code = 0x10000 + ((code & 0x3ff) << 10) + (units[++index] & 0x3ff);
    // Half a surrogate pair, as slicing text leaves, would make the engine print an error.
    codes[count++] = is_surrogate(code, 0xd800) || is_surrogate(code, 0xdc00) ? REPLACEMENT_CHARACTER : code;
  }
  if (codes) gd.string_new_with_utf32_chars_and_len(at, codes, count);
  js_free(js, codes);
  JS_FreeCStringUTF16(js, units);
  return count > 0;
}

static bool write_string(JSValueConst value, Text *at) {
  size_t length;
  const char *bytes = JS_ToCStringLen(js, &length, value);
  if (!bytes) return false;
  unsigned char bits = 0;
  for (size_t index = 0; index < length; index++) bits |= bytes[index];
  bool has_zero = strlen(bytes) < length, is_ascii = bits < 0x80;
  if (is_ascii && !has_zero) gd.string_new_with_latin1_chars_and_len(at, bytes, length);
  JS_FreeCString(js, bytes);
  if (has_zero) JS_ThrowTypeError(js, "The engine's strings cannot hold the character U+0000.");
  return !has_zero && (is_ascii || write_wide_string(value, at));
}

/** A String is a pointer to zero-terminated code points, or null when it is empty. */
static JSValue read_string(const Text *at) {
  const char32_t *codes = *at;
  size_t length = 0, count = 0;
  char32_t bits = 0;
  while (codes && codes[length]) bits |= codes[length++];
  uint16_t *units = js_malloc(js, (length * 2 + 1) * sizeof *units);
  if (!units) return JS_EXCEPTION;
  for (size_t index = 0; index < length; index++) {
    char32_t code = codes[index];
    if (bits < 0x80) ((char *)units)[count++] = code;
    else if (code <= 0xffff) units[count++] = code;
    else {
      units[count++] = 0xd800 + ((code - 0x10000) >> 10);
      units[count++] = 0xdc00 + (code & 0x3ff);
    }
  }
  JSValue string = bits < 0x80 ? JS_NewStringLen(js, (char *)units, count) : JS_NewStringUTF16(js, units, count);
  js_free(js, units);
  return string;
}

static bool write_converted(int type, JSValueConst value, Text *at) {
  Text string;
  if (!write_string(value, &string)) return false;
  from_string[type](at, (const void *[]){&string});
  destroy_value(TYPE(STRING), &string);
  return true;
}

static JSValue read_converted(int type, const Text *at) {
  Text string;
  to_string[type](&string, (const void *[]){at});
  JSValue value = read_string(&string);
  destroy_value(TYPE(STRING), &string);
  return value;
}

static void replace_name(Text *kept, const Text *name) {
  destroy_value(TYPE(STRING_NAME), kept);
  gd.copy[TYPE(STRING_NAME)](kept, (const void *[]){name});
}

static bool write_name(JSValueConst value, Text *at) {
  JSAtom atom = JS_ValueToAtom(js, value);
  if (atom == JS_ATOM_NULL) return false;
  size_t place = atom % KEPT_NAMES;
  bool is_written = true;
  if (written[place].atom == atom) gd.copy[TYPE(STRING_NAME)](at, (const void *[]){&written[place].name});
  else if ((is_written = write_converted(TYPE(STRING_NAME), value, at))) {
    JS_FreeAtom(js, written[place].atom);
    written[place].atom = JS_DupAtom(js, atom);
    replace_name(&written[place].name, at);
  }
  JS_FreeAtom(js, atom);
  return is_written;
}

static JSValue read_name(const Text *at) {
  if (!*at) return JS_NewString(js, "");
  size_t place = (uintptr_t)*at % KEPT_NAMES;
  if (seen[place].name != *at) {
    JSValue string = read_converted(TYPE(STRING_NAME), at);
    if (JS_IsException(string)) return string;
    JS_FreeValue(js, seen[place].string);
    seen[place].string = string;
    replace_name(&seen[place].name, at);
  }
  return JS_DupValue(js, seen[place].string);
}

bool write_text(int type, JSValueConst value, Text *at) {
  if (type == TYPE(STRING)) return write_string(value, at);
  return type == TYPE(STRING_NAME) ? write_name(value, at) : write_converted(type, value, at);
}

JSValue read_text(int type, const Text *at) {
  if (type == TYPE(STRING)) return read_string(at);
  return type == TYPE(STRING_NAME) ? read_name(at) : read_converted(type, at);
}

void start_text(void) {
  from_string[TYPE(STRING_NAME)] = gd.variant_get_ptr_constructor(TYPE(STRING_NAME), 2);
  from_string[TYPE(NODE_PATH)] = gd.variant_get_ptr_constructor(TYPE(NODE_PATH), 2);
  to_string[TYPE(STRING_NAME)] = gd.variant_get_ptr_constructor(TYPE(STRING), 2);
  to_string[TYPE(NODE_PATH)] = gd.variant_get_ptr_constructor(TYPE(STRING), 3);
}

void stop_text(void) {
  for (int place = 0; place < KEPT_NAMES; place++) {
    destroy_value(TYPE(STRING_NAME), &written[place].name);
    destroy_value(TYPE(STRING_NAME), &seen[place].name);
  }
}
