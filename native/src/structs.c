// The types that are nothing but numbers: vectors, colours, transforms. JavaScript says what fields each has.
#include "gdview.h"

#define MOST_FIELDS 4
/** The types of fields that are no structs. */
#define REAL TYPE(FLOAT)
#define INT32 TYPE(INT)
#define ID TYPE(NIL)

typedef struct {
  JSValue prototype;
  int count, size;
  JSAtom names[MOST_FIELDS];
  int types[MOST_FIELDS];
} Layout;

static Layout layouts[TYPE_COUNT];

bool is_struct(int type) { return layouts[type].count > 0; }

static int size_of(int type) { return is_struct(type) ? layouts[type].size : type == ID ? 8 : 4; }

/** The engine stores a basis by rows, while its `x`, `y` and `z` are columns. */
static void transpose(float *to, const float *from) {
  float cells[9];
  for (int cell = 0; cell < 9; cell++) cells[cell] = from[cell % 3 * 3 + cell / 3];
  memcpy(to, cells, sizeof cells);
}

static bool write_field(int type, JSValueConst value, void *at) {
  double number;
  if (JS_IsException(value)) return false;
  if (type == INT32) return JS_ToInt32(js, at, value) == 0;
  if (type == ID) return JS_ToBigInt64(js, at, value) == 0;
  if (type != REAL) return write_struct(type, value, at);
  if (!number_of(value, &number) && JS_ToFloat64(js, &number, value) < 0) return false;
  *(float *)at = number;
  return true;
}

bool write_struct(int type, JSValueConst value, void *at) {
  const Layout *layout = &layouts[type];
  char *field = at;
  for (int index = 0; index < layout->count; field += size_of(layout->types[index++])) {
    JSValue part = JS_GetProperty(js, value, layout->names[index]);
    bool is_written = write_field(layout->types[index], part, field);
    JS_FreeValue(js, part);
    if (!is_written) return false;
  }
  if (type == TYPE(BASIS)) transpose(at, at);
  return true;
}

static bool is_real(int type, JSValueConst value) {
  JSValue prototype = JS_GetPrototype(js, value);
  bool is_same = JS_IsObject(prototype) && JS_VALUE_GET_PTR(prototype) == JS_VALUE_GET_PTR(layouts[type].prototype);
  JS_FreeValue(js, prototype);
  return is_same;
}

/** The numbers of a vector or a colour, from a real one or from a list. It never throws. */
static bool read_numbers(int type, JSValueConst value, double *numbers) {
  const Layout *layout = &layouts[type];
  int64_t length = layout->count;
  bool is_list = JS_IsArray(value);
  if (is_list) JS_GetLength(js, value, &length);
  else if (!JS_IsObject(value) || !is_real(type, value)) return false;
  if (type == TYPE(COLOR) && length == 3) numbers[3] = 1;
  else if (length != layout->count) return false;
  for (int index = 0; index < length; index++) {
    JSValue item = is_list ? JS_GetPropertyUint32(js, value, index) : JS_GetProperty(js, value, layout->names[index]);
    if (!number_of(item, &numbers[index]))
      return JS_FreeValue(js, JS_IsException(item) ? JS_GetException(js) : item), false;
  }
  return true;
}

bool try_write_struct(int type, JSValueConst value, void *at) {
  double numbers[MOST_FIELDS];
  if (type == TYPE(VECTOR2) || type == TYPE(VECTOR3) || type == TYPE(COLOR)) {
    if (!read_numbers(type, value, numbers)) return false;
    for (int index = 0; index < layouts[type].count; index++) ((float *)at)[index] = numbers[index];
    return true;
  }
  if (JS_IsObject(value) && is_real(type, value) && write_struct(type, value, at)) return true;
  JS_FreeValue(js, JS_GetException(js));
  return false;
}

/** `data` has the vector's type, and the method that takes whatever this does not recognise. */
static JSValue calculate(JSContext *ctx, JSValueConst self, int argc, JSValueConst *argv, int operator,
                         JSValueConst * data) {
  int type = JS_VALUE_GET_INT(data[0]);
  double left[MOST_FIELDS], right[MOST_FIELDS];
  bool is_scaled = operator== '*' && number_of(argv[0], right);
  if (!read_numbers(type, self, left) || !(is_scaled || read_numbers(type, argv[0], right)))
    return JS_Call(js, data[1], self, argc, argv);
  JSValue result = JS_NewObjectProto(js, layouts[type].prototype);
  for (int index = 0; index < layouts[type].count; index++) {
    double a = left[index], b = right[is_scaled ? 0 : index];
    JSValue number = JS_NewFloat64(js, operator== '+' ? a + b : operator== '-' ? a - b : a * b);
    JS_DefinePropertyValue(js, result, layouts[type].names[index], number, JS_PROP_C_W_E);
  }
  return result;
}

/** vectorOperator(type, checked, the operator's character code) */
BRIDGE_FUNCTION(js_vector_operator) {
  return JS_NewCFunctionData(js, calculate, 1, JS_VALUE_GET_INT(argv[2]), 2, argv);
}

static JSValue read_field(int type, const void *at) {
  if (type == REAL) return JS_NewFloat64(js, *(const float *)at);
  if (type == INT32) return JS_NewInt32(js, *(const int32_t *)at);
  return type == ID ? JS_NewBigInt64(js, *(const int64_t *)at) : read_struct(type, at);
}

static JSValue read_fields(const Layout *layout, int count, const char *field) {
  JSValue value = JS_NewObjectProto(js, layout->prototype);
  for (int index = 0; index < count; field += size_of(layout->types[index++]))
    JS_DefinePropertyValue(js, value, layout->names[index], read_field(layout->types[index], field), JS_PROP_C_W_E);
  return value;
}

JSValue read_struct(int type, const void *at) {
  float columns[9];
  if (type == TYPE(BASIS)) transpose(columns, at);
  return read_fields(&layouts[type], layouts[type].count, type == TYPE(BASIS) ? (void *)columns : at);
}

/** defineStruct(type, prototype, name, type, name, type…) */
BRIDGE_FUNCTION(js_define_struct) {
  Layout *layout = &layouts[JS_VALUE_GET_INT(argv[0])];
  *layout = (Layout){.prototype = JS_DupValue(js, argv[1])};
  for (int at = 2; at + 1 < argc && layout->count < MOST_FIELDS; at += 2, layout->count++) {
    layout->names[layout->count] = JS_ValueToAtom(js, argv[at]);
    layout->size += size_of(layout->types[layout->count] = JS_VALUE_GET_INT(argv[at + 1]));
  }
  // QuickJS shares the shape of a half-made object only while another has it. These are never freed, so each step has
  // one.
  for (int count = 0; count <= layout->count; count++) read_fields(layout, count, (char *)&(Slot){.reals = {0}});
  return JS_UNDEFINED;
}
