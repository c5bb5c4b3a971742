// Calls of the engine's methods and global functions, each driven by its signature.
#include "gdview.h"

/** More than any method of the engine has. */
#define MOST_PARAMETERS 20

typedef struct {
  int type;
  /** What a shortcut takes: the range of an int, the prototype of an object, and what stands for undefined. */
  double low, high;
  JSValue prototype, fallback;
} Parameter;

typedef struct {
  GDExtensionMethodBindPtr bind;
  GDExtensionPtrUtilityFunction global;
  bool has_self, is_variadic, waits, has_result, is_result_counted, is_result_unsigned;
  int result, count;
  /** `checked` makes this a shortcut, which takes unchecked arguments and leaves to it what it does not recognise. */
  JSValue name, checked;
  Parameter parameters[];
} Method;

int64_t engine_calls;

static JSClassID method_class;

JSValue call_with_variants(VariantCall call, void *target, void *self, JSValueConst name, int count,
                           JSValueConst *args) {
  static const char *const causes[] = {"",
                                       "there is no such method",
                                       "an argument has the wrong type",
                                       "there are too many arguments",
                                       "there are too few arguments",
                                       "its object is gone",
                                       "the method is not const"};
  Variant *values = js_malloc(js, (count + 1) * (sizeof(Variant) + sizeof(void *)));
  if (!values) return JS_EXCEPTION;
  GDExtensionConstVariantPtr *list = (void *)(values + count);
  int written = 0;
  for (; written < count && write_value(TYPE(NIL), args[written], &values[written], 0); written++)
    list[written] = &values[written];

  JSValue result = JS_EXCEPTION;
  if (written == count) {
    Variant returned = {0};
    GDExtensionCallError error = {0};
    call(target, self, list, count, &returned, &error);
    if (error.error == GDEXTENSION_CALL_OK) result = read_value(TYPE(NIL), &returned, 0);
    else {
      const char *text = JS_ToCString(js, name);
      JS_ThrowTypeError(js, "%s failed: %s.", text, causes[error.error]);
      JS_FreeCString(js, text);
    }
    gd.variant_destroy(&returned);
  }
  while (written-- > 0) gd.variant_destroy(&values[written]);
  js_free(js, values);
  return result;
}

static void call_variadic(void *target, void *self, const GDExtensionConstVariantPtr *args, int count, Variant *result,
                          GDExtensionCallError *error) {
  const Method *method = target;
  if (method->bind) return gd.object_method_bind_call(method->bind, self, args, count, result, error);
  if (!method->has_result || method->result == TYPE(NIL)) return method->global(result, args, count);
  Slot typed = {.reals = {0}};
  method->global(&typed, args, count);
  gd.to_variant[method->result](result, &typed);
  destroy_value(method->result, &typed);
}

static void destroy_arguments(const Method *method, Slot *slots, int count) {
  while (count-- > 0) destroy_value(method->parameters[count].type, &slots[count]);
}

/** A pointer call passes each argument by the address of its native value, and checks nothing. */
static JSValue call_with_pointers(const Method *method, void *self, Slot *slots) {
  const void *list[MOST_PARAMETERS];
  for (int at = 0; at < method->count; at++) list[at] = &slots[at];
  Slot returned = {.reals = {0}};
  int lent = method->waits ? lend_turn() : 0;
  if (method->bind) gd.object_method_bind_ptrcall(method->bind, self, list, &returned);
  else method->global(&returned, list, method->count);
  if (lent) reclaim_turn(lent);

  JSValue result = JS_UNDEFINED;
  if (method->is_result_unsigned) result = read_integer(returned.integer, true);
  else if (method->has_result) {
    result = read_value(method->result, &returned, 0);
    // A reference-counted result comes with a reference, which is ours to drop.
    if (method->is_result_counted) unreference(returned.pointer);
    else destroy_value(method->result, &returned);
  }
  destroy_arguments(method, slots, method->count);
  return result;
}

static bool has_prototype(JSValueConst object, JSValueConst wanted) {
  JSValue prototype = JS_GetPrototype(js, object);
  bool is_found = JS_IsObject(prototype) &&
                  (JS_VALUE_GET_PTR(prototype) == JS_VALUE_GET_PTR(wanted) || has_prototype(prototype, wanted));
  JS_FreeValue(js, prototype);
  return is_found;
}

/** Writes a value that needs neither converting nor refusing. It never throws. */
static bool try_write(const Parameter *parameter, JSValueConst value, Slot *at) {
  double number;
  if (JS_IsUndefined(value)) {
    value = parameter->fallback;
    if (JS_IsUndefined(value)) return false;
  } else switch (parameter->type) {
      case TYPE(FLOAT): return number_of(value, &at->number);
      case TYPE(BOOL): return JS_IsBool(value) && (at->flag = JS_VALUE_GET_BOOL(value), true);
      case TYPE(INT):
        return number_of(value, &number) && number >= parameter->low && number <= parameter->high &&
               (at->integer = number, true);
      case TYPE(OBJECT): return (at->pointer = object_of(value)) && has_prototype(value, parameter->prototype);
      case TYPE(STRING):
      case TYPE(STRING_NAME):
      case TYPE(NODE_PATH):
        if (JS_IsString(value)) break;
        return false;
      default: return is_struct(parameter->type) && try_write_struct(parameter->type, value, at);
    }
  if (write_value(parameter->type, value, at, 0)) return true;
  JS_FreeValue(js, JS_GetException(js));
  return false;
}

static JSValue call_checked(const Method *method, JSValueConst self, int count, JSValueConst *args) {
  JSValue all[MOST_PARAMETERS + 1] = {self};
  if (count > method->count) count = method->count;
  if (count > 0) memcpy(all + 1, args, count * sizeof *args);
  return JS_Call(js, method->checked, JS_UNDEFINED, count + 1, all);
}

static JSValue call_shortcut(const Method *method, JSValueConst wrapper, int count, JSValueConst *args) {
  Slot slots[MOST_PARAMETERS];
  int written = 0;
  while (written < method->count &&
         try_write(&method->parameters[written], written < count ? args[written] : JS_UNDEFINED, &slots[written]))
    written++;
  void *self = method->has_self ? object_of(wrapper) : NULL;
  if (written < method->count || (method->has_self && !self)) {
    destroy_arguments(method, slots, written);
    return call_checked(method, wrapper, count, args);
  }
  unsigned turns_before = turn_count;
  engine_calls++;
  JSValue result = call_with_pointers(method, self, slots);
  // Only a call that has come back into JavaScript can have left work waiting.
  if (turn_count != turns_before && !JS_IsException(result)) call_and_report(hooks.settle, JS_UNDEFINED, 0, NULL);
  return result;
}

/** The function that `bind` gives. Its first argument is the object. */
static JSValue invoke(JSContext *ctx, JSValueConst function, JSValueConst this_value, int argc, JSValueConst *argv,
                      int flags) {
  const Method *method = JS_GetOpaque(function, method_class);
  JSValueConst wrapper = argc > 0 ? argv[0] : JS_NULL;
  int count = argc > 0 ? argc - 1 : 0;
  if (!JS_IsUndefined(method->checked)) return call_shortcut(method, wrapper, count, argv + 1);

  void *self = method->has_self ? object_of(wrapper) : NULL;
  if (method->has_self && !self) return JS_ThrowPlainError(js, "this object has been freed. Check isAlive() first.");
  if (method->is_variadic)
    return call_with_variants(call_variadic, (void *)method, self, method->name, count, argv + 1);
  Slot slots[MOST_PARAMETERS];
  for (int at = 0; at < method->count; at++) {
    if (write_value(method->parameters[at].type, at < count ? argv[at + 1] : JS_UNDEFINED, &slots[at], 0)) continue;
    destroy_arguments(method, slots, at);
    return JS_EXCEPTION;
  }
  return call_with_pointers(method, self, slots);
}

static JSValue invoke_on_this(JSContext *ctx, JSValueConst self, int argc, JSValueConst *argv, int magic,
                              JSValueConst *data) {
  return call_shortcut(JS_GetOpaque(data[0], method_class), self, argc, argv);
}

BRIDGE_FUNCTION(js_as_method) {
  const Method *method = JS_GetOpaque(argv[0], method_class);
  return method && !JS_IsUndefined(method->checked) ? JS_NewCFunctionData(js, invoke_on_this, 0, 0, 1, argv)
                                                    : JS_UNDEFINED;
}

static void mark_method(JSRuntime *runtime, JSValueConst function, JS_MarkFunc *mark) {
  const Method *method = JS_GetOpaque(function, method_class);
  JS_MarkValue(runtime, method->checked, mark);
}

static void finalize_method(JSRuntime *runtime, JSValueConst function) {
  Method *method = JS_GetOpaque(function, method_class);
  JS_FreeValueRT(runtime, method->name);
  JS_FreeValueRT(runtime, method->checked);
  for (int at = 0; at < method->count; at++) {
    JS_FreeValueRT(runtime, method->parameters[at].prototype);
    JS_FreeValueRT(runtime, method->parameters[at].fallback);
  }
  free(method);
}

static Parameter read_parameter(JSValue given) {
  Parameter parameter = {.type = int_property(given, "type"),
                         .prototype = JS_GetPropertyStr(js, given, "prototype"),
                         .fallback = JS_GetPropertyStr(js, given, "fallback")};
  JS_ToFloat64(js, &parameter.low, JS_GetPropertyStr(js, given, "low"));
  JS_ToFloat64(js, &parameter.high, JS_GetPropertyStr(js, given, "high"));
  JS_FreeValue(js, given);
  return parameter;
}

/** Finds the method, or the global function if `owner` is empty. */
static bool look_up(Method *method, JSValueConst owner, JSValueConst name, JSValueConst hash) {
  Text names[2] = {0};
  int64_t number;
  if (write_text(TYPE(STRING_NAME), owner, &names[0]) && write_text(TYPE(STRING_NAME), name, &names[1]) &&
      JS_ToInt64(js, &number, hash) == 0) {
    if (names[0]) method->bind = gd.classdb_get_method_bind(&names[0], &names[1], number);
    else method->global = gd.variant_get_ptr_utility_function(&names[1], number);
  }
  for (int at = 0; at < 2; at++) destroy_value(TYPE(STRING_NAME), &names[at]);
  return method->bind || method->global;
}

/** bind(owner, name, hash, signature, parameters) */
BRIDGE_FUNCTION(js_bind) {
  if (!method_class) {
    JS_NewClassID(JS_GetRuntime(js), &method_class);
    JS_NewClass(
        JS_GetRuntime(js), method_class,
        &(JSClassDef){.class_name = "Function", .finalizer = finalize_method, .gc_mark = mark_method, .call = invoke});
    JS_SetClassProto(js, method_class, JS_GetFunctionProto(js));
  }
  int count = int_property(argv[4], "length");
  if (count > MOST_PARAMETERS) return JS_UNDEFINED;
  Method *method = calloc(1, sizeof *method + count * sizeof(Parameter));
  if (!look_up(method, argv[0], argv[1], argv[2]))
    return free(method), JS_HasException(js) ? JS_EXCEPTION : JS_UNDEFINED;

  JSValueConst signature = argv[3];
  method->name = JS_GetPropertyStr(js, signature, "name");
  method->checked = JS_GetPropertyStr(js, signature, "checked");
  method->has_self = int_property(signature, "hasSelf");
  method->is_variadic = int_property(signature, "isVariadic");
  method->waits = int_property(signature, "waits");
  method->has_result = int_property(signature, "hasResult");
  method->result = int_property(signature, "result");
  method->is_result_counted = int_property(signature, "isResultCounted");
  method->is_result_unsigned = int_property(signature, "isResultUnsigned");
  for (; method->count < count; method->count++)
    method->parameters[method->count] = read_parameter(JS_GetPropertyUint32(js, argv[4], method->count));
  JSValue function = JS_NewObjectClass(js, method_class);
  JS_SetOpaque(function, method);
  return function;
}
