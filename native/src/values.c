// Any value, by its type.
#include "gdview.h"

#include <math.h>

#define LARGEST_EXACT 9007199254740991

static bool is_text(int type) { return type == TYPE(STRING) || type == TYPE(STRING_NAME) || type == TYPE(NODE_PATH); }

/** The commonest values need not ask JavaScript. */
static int plain_type_of(JSValueConst value) {
  double number;
  if (JS_IsUndefined(value) || JS_IsNull(value)) return TYPE(NIL);
  if (number_of(value, &number))
    return fabs(number) <= LARGEST_EXACT && number == trunc(number) ? TYPE(INT) : TYPE(FLOAT);
  return JS_IsBool(value) ? TYPE(BOOL) : JS_IsString(value) ? TYPE(STRING) : -1;
}

static bool write_variant_as(int type, JSValueConst value, Variant *at, int depth) {
  Slot slot;
  if (type == TYPE(NIL)) return *at = (Variant){0}, true;
  if (!write_value(type, value, &slot, depth)) return false;
  gd.to_variant[type](at, &slot);
  destroy_value(type, &slot);
  return true;
}

static bool write_variant(JSValueConst value, Variant *at, int depth) {
  int32_t type = plain_type_of(value);
  if (type >= 0) return write_variant_as(type, value, at, depth);
  if (JS_ToInt32(js, &type, JS_Call(js, hooks.variantTypeOf, JS_UNDEFINED, 1, &value)) < 0) return false;
  JSValue inner = JS_Call(js, hooks.variantValueOf, JS_UNDEFINED, 1, &value);
  bool is_written = !JS_IsException(inner) && write_variant_as(type, inner, at, depth);
  JS_FreeValue(js, inner);
  return is_written;
}

bool write_value(int type, JSValueConst value, void *at, int depth) {
  switch (type) {
    case TYPE(NIL): return write_variant(value, at, depth);
    case TYPE(BOOL): return *(bool *)at = JS_ToBool(js, value) > 0, true;
    case TYPE(INT): return JS_ToInt64Ext(js, at, value) == 0;
    case TYPE(FLOAT): return JS_ToFloat64(js, at, value) == 0;
    case TYPE(OBJECT): return *(void **)at = object_of(value), true;
    case TYPE(CALLABLE): return write_callable(value, at), true;
    case TYPE(SIGNAL): return write_signal(value, at);
  }
  if (is_struct(type)) return write_struct(type, value, at);
  return is_text(type) ? write_text(type, value, at) : write_container(type, value, at, depth);
}

JSValue read_integer(int64_t value, bool is_unsigned) {
  if (value <= LARGEST_EXACT && value >= (is_unsigned ? 0 : -LARGEST_EXACT)) return JS_NewInt64(js, value);
  return is_unsigned ? JS_NewBigUint64(js, value) : JS_NewBigInt64(js, value);
}

static JSValue read_variant(const Variant *at, int depth) {
  int type = gd.variant_get_type(at);
  if (type == TYPE(NIL)) return JS_NULL;
  // A Variant may outlive its object, so its pointer is not to be trusted. Its id is.
  if (type == TYPE(OBJECT)) return wrap(gd.object_get_instance_from_id(gd.variant_get_object_instance_id(at)));
  return read_value(type, gd.inside_variant[type]((void *)at), depth);
}

JSValue read_value(int type, const void *at, int depth) {
  switch (type) {
    case TYPE(NIL): return read_variant(at, depth);
    case TYPE(BOOL): return JS_NewBool(js, *(const uint8_t *)at);
    case TYPE(INT): return read_integer(*(const int64_t *)at, false);
    case TYPE(FLOAT): return JS_NewFloat64(js, *(const double *)at);
    case TYPE(OBJECT): return wrap(*(void *const *)at);
    case TYPE(CALLABLE): return read_callable(at);
    case TYPE(SIGNAL): return read_signal(at);
  }
  if (is_struct(type)) return read_struct(type, at);
  return is_text(type) ? read_text(type, at) : read_container(type, at, depth);
}

JSValue read_arguments(const GDExtensionConstVariantPtr *args, int64_t count) {
  JSValue list = JS_NewArray(js);
  for (int64_t index = 0; index < count; index++) {
    JSValue item = read_variant(args[index], 0);
    if (JS_IsException(item)) return JS_FreeValue(js, list), item;
    JS_DefinePropertyValueUint32(js, list, index, item, JS_PROP_C_W_E);
  }
  return list;
}

void return_value(JSValue value, void *result) {
  if (!JS_IsUndefined(value) && !write_variant(value, result, 0)) report_exception();
  JS_FreeValue(js, value);
}
