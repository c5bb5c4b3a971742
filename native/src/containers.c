// Arrays, packed arrays and dictionaries.
#include "gdview.h"

#include <stdio.h>

#define SIZE_HASH 3173160232
#define RESIZE_HASH 848867239
#define KEYS_AND_VALUES_HASH 4144163970
/** As `DEEPEST_NESTING` in src/godot/variant.ts. */
#define DEEPEST 100

typedef void *(*ItemAt)(const void *sequence, GDExtensionInt index);

/** What all the engine's arrays have in common: their items lie side by side. */
static struct {
  const char *name;
  size_t item_size;
  GDExtensionPtrBuiltInMethod size, resize;
  ItemAt writable_item, item;
} sequences[TYPE_COUNT] = {
    [TYPE(ARRAY)] = {.name = "array", .item_size = sizeof(Variant)},
    [TYPE(PACKED_BYTE_ARRAY)] = {.name = "packed_byte_array", .item_size = 1},
    [TYPE(PACKED_INT32_ARRAY)] = {.name = "packed_int32_array", .item_size = 4},
    [TYPE(PACKED_INT64_ARRAY)] = {.name = "packed_int64_array", .item_size = 8},
    [TYPE(PACKED_FLOAT32_ARRAY)] = {.name = "packed_float32_array", .item_size = 4},
    [TYPE(PACKED_FLOAT64_ARRAY)] = {.name = "packed_float64_array", .item_size = 8},
    [TYPE(PACKED_STRING_ARRAY)] = {.name = "packed_string_array", .item_size = sizeof(Text)},
    [TYPE(PACKED_VECTOR2_ARRAY)] = {.name = "packed_vector2_array", .item_size = 8},
    [TYPE(PACKED_VECTOR3_ARRAY)] = {.name = "packed_vector3_array", .item_size = 12},
    [TYPE(PACKED_COLOR_ARRAY)] = {.name = "packed_color_array", .item_size = 16},
    [TYPE(PACKED_VECTOR4_ARRAY)] = {.name = "packed_vector4_array", .item_size = 16},
};

static GDExtensionPtrBuiltInMethod dictionary_parts[2];

static bool is_list(int type) { return type == TYPE(ARRAY) || type == TYPE(PACKED_STRING_ARRAY); }
static int item_type(int type) { return type == TYPE(ARRAY) ? TYPE(NIL) : TYPE(STRING); }

static bool is_too_deep(int type, int depth) {
  if (depth < DEEPEST || !(is_list(type) || type == TYPE(DICTIONARY))) return false;
  JS_ThrowTypeError(js, "arrays and dictionaries nest deeper than %d levels, or contain themselves", DEEPEST);
  return true;
}

/** Gives an empty array `length` empty items, and finds the first. */
static bool resize(int type, void *at, int64_t length, char **first) {
  int64_t error = 0;
  if (length > 0) sequences[type].resize(at, (const void *[]){&length}, &error, 1);
  if (error) JS_ThrowRangeError(js, "The engine has no memory left for an array of %lld items.", (long long)length);
  *first = length > 0 && !error ? sequences[type].writable_item(at, 0) : NULL;
  return !error;
}

/** The slot stays a valid value even if this fails, since its container will destroy it. */
static bool write_item(int type, JSValueConst list, int64_t index, void *at, int depth) {
  JSValue item = JS_GetPropertyInt64(js, list, index);
  bool is_written = !JS_IsException(item) && write_value(type, item, at, depth + 1);
  JS_FreeValue(js, item);
  return is_written;
}

static bool fill_list(int type, JSValueConst list, void *at, int depth) {
  int64_t length;
  char *first;
  if (JS_GetLength(js, list, &length) < 0 || !resize(type, at, length, &first)) return false;
  for (int64_t index = 0; index < length; index++)
    if (!write_item(item_type(type), list, index, first + index * sequences[type].item_size, depth)) return false;
  return true;
}

static bool fill_packed(int type, JSValueConst values, void *at) {
  size_t offset, length, whole;
  char *first;
  JSValue buffer = JS_GetTypedArrayBuffer(js, values, &offset, &length, NULL);
  if (JS_IsException(buffer)) return false;
  size_t count = length / sequences[type].item_size;
  const uint8_t *bytes = count > 0 ? JS_GetArrayBuffer(js, &whole, buffer) : NULL;
  bool is_written = count == 0 || (bytes && resize(type, at, count, &first));
  if (count > 0 && is_written) memcpy(first, bytes + offset, count * sequences[type].item_size);
  JS_FreeValue(js, buffer);
  return is_written;
}

static bool fill_dictionary(JSValueConst dictionary, void *at, int depth) {
  int64_t length;
  JSValue entries = JS_Call(js, hooks.flatEntries, JS_UNDEFINED, 1, &dictionary);
  bool is_written = !JS_IsException(entries) && JS_GetLength(js, entries, &length) == 0;
  for (int64_t index = 0; is_written && index < length; index += 2) {
    Variant key;
    if (!(is_written = write_item(TYPE(NIL), entries, index, &key, depth))) break;
    Variant *slot = gd.dictionary_operator_index(at, &key);
    gd.variant_destroy(&key);
    // Two keys of a Map can be one key to the engine, and then the slot is taken.
    gd.variant_destroy(slot);
    *slot = (Variant){0};
    is_written = write_item(TYPE(NIL), entries, index + 1, slot, depth);
  }
  JS_FreeValue(js, entries);
  return is_written;
}

bool write_container(int type, JSValueConst value, void *at, int depth) {
  if (is_too_deep(type, depth)) return false;
  gd.construct[type](at, NULL);
  bool is_written = type == TYPE(DICTIONARY) ? fill_dictionary(value, at, depth)
                    : is_list(type)          ? fill_list(type, value, at, depth)
                                             : fill_packed(type, value, at);
  if (!is_written) destroy_value(type, at);
  return is_written;
}

static JSValue read_list(int type, const char *first, int64_t length, int depth) {
  JSValue list = JS_NewArray(js);
  for (int64_t index = 0; index < length; index++) {
    JSValue item = read_value(item_type(type), first + index * sequences[type].item_size, depth + 1);
    if (JS_IsException(item)) return JS_FreeValue(js, list), item;
    JS_DefinePropertyValueUint32(js, list, index, item, JS_PROP_C_W_E);
  }
  return list;
}

/** Calls a hook with two values, which it frees and which may be exceptions. */
static JSValue combine(JSValueConst hook, JSValue first, JSValue second) {
  bool has_failed = JS_IsException(first) || JS_IsException(second);
  JSValue result = has_failed ? JS_EXCEPTION : JS_Call(js, hook, JS_UNDEFINED, 2, (JSValue[]){first, second});
  JS_FreeValue(js, first);
  JS_FreeValue(js, second);
  return result;
}

static JSValue read_dictionary(const void *at, int depth) {
  JSValue parts[] = {JS_UNDEFINED, JS_UNDEFINED};
  for (int part = 0; part < 2 && !JS_IsException(parts[0]); part++) {
    void *array = NULL;
    dictionary_parts[part]((void *)at, NULL, &array, 0);
    parts[part] = read_container(TYPE(ARRAY), &array, depth);
    destroy_value(TYPE(ARRAY), &array);
  }
  return combine(hooks.dictionaryOf, parts[0], parts[1]);
}

JSValue read_container(int type, const void *at, int depth) {
  if (is_too_deep(type, depth)) return JS_EXCEPTION;
  if (type == TYPE(DICTIONARY)) return read_dictionary(at, depth);
  int64_t length;
  sequences[type].size((void *)at, NULL, &length, 0);
  const char *first = length > 0 ? sequences[type].item(at, 0) : "";
  if (is_list(type)) return read_list(type, first, length, depth);
  JSValue buffer = JS_NewArrayBufferCopy(js, (const uint8_t *)first, length * sequences[type].item_size);
  return combine(hooks.packedOf, JS_NewInt32(js, type), buffer);
}

static ItemAt find_item_function(const char *sequence, const char *suffix) {
  char name[64];
  snprintf(name, sizeof name, "%s_operator_index%s", sequence, suffix);
  return (ItemAt)gd.find(name);
}

void start_containers(void) {
  for (int type = TYPE(ARRAY); type < TYPE_COUNT; type++) {
    sequences[type].size = find_builtin_method(type, "size", SIZE_HASH);
    sequences[type].resize = find_builtin_method(type, "resize", RESIZE_HASH);
    sequences[type].writable_item = find_item_function(sequences[type].name, "");
    sequences[type].item = find_item_function(sequences[type].name, "_const");
  }
  dictionary_parts[0] = find_builtin_method(TYPE(DICTIONARY), "keys", KEYS_AND_VALUES_HASH);
  dictionary_parts[1] = find_builtin_method(TYPE(DICTIONARY), "values", KEYS_AND_VALUES_HASH);
}
