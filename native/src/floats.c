// Methods that store a few numbers in a row of a Float32Array. Games call these for every bullet in every frame.
#include "gdview.h"

#include <math.h>

#define MOST_COLUMNS 4

typedef struct {
  JSAtom data, count;
  JSValue checked;
  int stride, width, columns[MOST_COLUMNS];
} Writer;

/** The floats of the row that `index` names, or null if there is no such row. */
static float *row_of(const Writer *writer, JSValueConst table, JSValueConst index) {
  double row, count = 0;
  size_t offset, length, whole;
  if (!number_of(index, &row) || !JS_IsObject(table)) return NULL;
  JSValue given = JS_GetProperty(js, table, writer->count), data = JS_GetProperty(js, table, writer->data);
  bool is_row = number_of(given, &count) && row >= 0 && row < count && row == (uint32_t)row;
  JSValue buffer = is_row ? JS_GetTypedArrayBuffer(js, data, &offset, &length, NULL) : JS_UNDEFINED;
  bool fits = JS_IsObject(buffer) && (row + 1) * writer->stride * sizeof(float) <= length;
  uint8_t *bytes = fits ? JS_GetArrayBuffer(js, &whole, buffer) : NULL;
  JS_FreeValue(js, buffer);
  JS_FreeValue(js, data);
  JS_FreeValue(js, given);
  return bytes ? (float *)(bytes + offset) + (size_t)row * writer->stride : NULL;
}

static JSValue write_row(JSContext *ctx, JSValueConst table, int argc, JSValueConst *argv, int magic, void *data) {
  const Writer *writer = data;
  double numbers[MOST_COLUMNS];
  int read = 0;
  while (read + 1 < argc && read < writer->width && number_of(argv[read + 1], &numbers[read]) &&
         isfinite(numbers[read]))
    read++;
  float *row = read == writer->width ? row_of(writer, table, argv[0]) : NULL;
  if (!row) return JS_Call(js, writer->checked, table, argc, argv);
  while (read-- > 0) row[writer->columns[read]] = numbers[read];
  return JS_UNDEFINED;
}

/** rowWriter(checked, stride, column…) */
BRIDGE_FUNCTION(js_row_writer) {
  Writer *writer = malloc(sizeof *writer);
  *writer = (Writer){
      JS_NewAtom(js, "data"), JS_NewAtom(js, "count"), JS_DupValue(js, argv[0]), JS_VALUE_GET_INT(argv[1]), 0, {0}};
  for (; writer->width < MOST_COLUMNS && writer->width + 2 < argc; writer->width++)
    writer->columns[writer->width] = JS_VALUE_GET_INT(argv[writer->width + 2]);
  return JS_NewCClosure(js, write_row, "writeRow", NULL, 0, 0, writer);
}
