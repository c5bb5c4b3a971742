// Script instances, which JavaScript answers for. See `ScriptInstance` in src/godot/script-instance.ts.
#include "gdview.h"

#define USAGE_DEFAULT 6
#define USAGE_ANY_VARIANT 131072

typedef struct {
  Text name;
  int argument_count;
  /** Undefined for a method that always gives `constant`, which any thread gets without waiting for a turn. */
  JSValue method, call;
  Variant constant;
} ScriptMethod;

/** What all the instances of a class share. It never changes, and lasts as long as `handle`, which each of them holds.
 */
typedef struct {
  JSValue handle;
  JSValue instance, script, notify, detached, fields, has, get, set, list;
  int count;
  ScriptMethod methods[];
} Kind;

typedef struct {
  const Kind *kind;
  void *object;
} Instance;

static JSClassID kind_class;
static void *language;

/** Calls a function with the instance's wrapper, which it puts in `args[0]`, and frees the arguments. */
static JSValue ask(const Instance *instance, JSValueConst function, JSValueConst holder, int count, JSValue *args) {
  args[0] = wrap(instance->object);
  // A reference-counted object has no wrapper any more while it is being freed.
  JSValue result = JS_IsNull(args[0]) ? JS_UNDEFINED : call_and_report(function, holder, count, args);
  for (int at = 0; at < count; at++) JS_FreeValue(js, args[at]);
  return result;
}

static const ScriptMethod *find(const Instance *instance, const void *name) {
  for (int at = 0; at < instance->kind->count; at++)
    if (instance->kind->methods[at].name == *(const Text *)name) return &instance->kind->methods[at];
  return NULL;
}

static GDExtensionBool has_method(void *instance, const void *name) { return find(instance, name) != NULL; }

static GDExtensionInt argument_count(void *instance, const void *name, GDExtensionBool *is_valid) {
  const ScriptMethod *method = find(instance, name);
  *is_valid = method != NULL;
  return method ? method->argument_count : 0;
}

static void call(void *instance, const void *name, const GDExtensionConstVariantPtr *args, GDExtensionInt count,
                 void *result, GDExtensionCallError *error) {
  const ScriptMethod *method = find(instance, name);
  *error = (GDExtensionCallError){.error = method ? GDEXTENSION_CALL_OK : GDEXTENSION_CALL_ERROR_INVALID_METHOD};
  if (!method) return;
  if (JS_IsUndefined(method->call)) return gd.variant_new_copy(result, &method->constant);
  if (!take_turn()) return;
  return_value(ask(instance, method->call, method->method, 2, (JSValue[]){JS_UNDEFINED, read_arguments(args, count)}),
               result);
  finish_turn();
}

static void notify(void *data, int32_t what, GDExtensionBool is_reversed) {
  const Kind *kind = ((Instance *)data)->kind;
  if (JS_IsUndefined(kind->notify) || !take_turn()) return;
  JS_FreeValue(js, ask(data, kind->notify, kind->instance, 2, (JSValue[]){JS_UNDEFINED, JS_NewInt32(js, what)}));
  end_turn();
}

static GDExtensionBool get(void *data, const void *name, void *result) {
  const Kind *kind = ((Instance *)data)->kind;
  if (JS_IsUndefined(kind->fields) || !take_turn()) return false;
  JSValue value = ask(data, kind->get, kind->fields, 2, (JSValue[]){JS_UNDEFINED, read_text(TYPE(STRING_NAME), name)});
  bool is_field = !JS_IsUndefined(value);
  if (is_field) {
    gd.variant_destroy(result);
    *(Variant *)result = (Variant){0};
    return_value(value, result);
  }
  end_turn();
  return is_field;
}

static GDExtensionBool set(void *data, const void *name, const void *value) {
  const Kind *kind = ((Instance *)data)->kind;
  if (JS_IsUndefined(kind->fields) || !take_turn()) return false;
  // The engine offers every property here first. The value of one of its own need not be read.
  JSValue args[] = {JS_UNDEFINED, read_text(TYPE(STRING_NAME), name), JS_UNDEFINED};
  bool is_field = JS_ToBool(js, ask(data, kind->has, kind->fields, 2, args)) > 0;
  if (is_field) {
    args[1] = read_text(TYPE(STRING_NAME), name);
    args[2] = read_value(TYPE(NIL), value, 0);
    is_field = JS_ToBool(js, ask(data, kind->set, kind->fields, 3, args)) > 0;
  }
  end_turn();
  return is_field;
}

static Text *new_text(int type, JSValueConst holder, const char *key) {
  Text *text = calloc(1, sizeof *text);
  JSValue value = JS_GetPropertyStr(js, holder, key);
  if (JS_IsString(value) && !write_text(type, value, text)) report_exception();
  JS_FreeValue(js, value);
  return text;
}

static void free_text(int type, void *text) {
  destroy_value(type, text);
  free(text);
}

static const GDExtensionPropertyInfo *list_properties(void *data, uint32_t *count) {
  const Kind *kind = ((Instance *)data)->kind;
  *count = 0;
  if (JS_IsUndefined(kind->fields) || !take_turn()) return NULL;
  JSValue list = ask(data, kind->list, kind->fields, 1, (JSValue[]){JS_UNDEFINED});
  if (JS_IsObject(list)) *count = int_property(list, "length");
  GDExtensionPropertyInfo *properties = calloc(*count + 1, sizeof *properties);
  for (uint32_t at = 0; at < *count; at++) {
    JSValue given = JS_GetPropertyUint32(js, list, at);
    properties[at] = (GDExtensionPropertyInfo){
        .type = int_property(given, "type"),
        .name = new_text(TYPE(STRING_NAME), given, "name"),
        .class_name = new_text(TYPE(STRING_NAME), given, "className"),
        .hint = int_property(given, "hint"),
        .hint_string = new_text(TYPE(STRING), given, "hintString"),
        .usage = int_property(given, "usage"),
    };
    JS_FreeValue(js, given);
  }
  JS_FreeValue(js, list);
  end_turn();
  return properties;
}

static void free_properties(void *instance, const GDExtensionPropertyInfo *properties, uint32_t count) {
  for (uint32_t at = 0; at < count; at++) {
    free_text(TYPE(STRING_NAME), properties[at].name);
    free_text(TYPE(STRING_NAME), properties[at].class_name);
    free_text(TYPE(STRING), properties[at].hint_string);
  }
  free((void *)properties);
}

static GDExtensionVariantType property_type(void *instance, const void *name, GDExtensionBool *is_valid) {
  uint32_t count, at = 0;
  const GDExtensionPropertyInfo *properties = list_properties(instance, &count);
  while (at < count && *(Text *)properties[at].name != *(const Text *)name) at++;
  GDExtensionVariantType type = (*is_valid = at < count) ? properties[at].type : TYPE(NIL);
  free_properties(instance, properties, count);
  return type;
}

static const GDExtensionMethodInfo *list_methods(void *data, uint32_t *count) {
  static Text empty;
  const GDExtensionPropertyInfo any = {TYPE(NIL), &empty, &empty, 0, &empty, USAGE_DEFAULT | USAGE_ANY_VARIANT};
  const Kind *kind = ((Instance *)data)->kind;
  GDExtensionMethodInfo *methods = calloc((*count = kind->count) + 1, sizeof *methods);
  for (int at = 0; at < kind->count; at++) {
    const ScriptMethod *method = &kind->methods[at];
    methods[at] = (GDExtensionMethodInfo){.name = (void *)&method->name,
                                          .return_value = any,
                                          .flags = GDEXTENSION_METHOD_FLAGS_DEFAULT,
                                          .argument_count = method->argument_count,
                                          .arguments = calloc(method->argument_count + 1, sizeof any)};
    for (int argument = 0; argument < method->argument_count; argument++) methods[at].arguments[argument] = any;
  }
  return methods;
}

static void free_methods(void *instance, const GDExtensionMethodInfo *methods, uint32_t count) {
  for (uint32_t at = 0; at < count; at++) free(methods[at].arguments);
  free((void *)methods);
}

static void *get_script(void *data) {
  const Kind *kind = ((Instance *)data)->kind;
  if (!take_turn()) return NULL;
  JSValue wrapper = call_and_report(kind->script, kind->instance, 0, NULL);
  void *script = object_of(wrapper);
  JS_FreeValue(js, wrapper);
  end_turn();
  return script;
}

static void release_kind(void *kind) { JS_FreeValue(js, ((Kind *)kind)->handle); }

static void on_detached(void *data) {
  const Kind *kind = ((Instance *)data)->kind;
  if (!JS_IsUndefined(kind->detached) && take_turn()) {
    JS_FreeValue(js, ask(data, kind->detached, kind->instance, 1, (JSValue[]){JS_UNDEFINED}));
    end_turn();
  }
  add_chore(release_kind, (void *)kind);
  free(data);
}

static void *get_owner(void *instance) { return ((Instance *)instance)->object; }
static void *get_language(void *instance) { return language; }
static GDExtensionBool may_die(void *instance) { return true; }

static const GDExtensionScriptInstanceInfo3 callbacks = {
    .set_func = set,
    .get_func = get,
    .get_property_list_func = list_properties,
    .free_property_list_func = free_properties,
    .get_property_type_func = property_type,
    .get_method_list_func = list_methods,
    .free_method_list_func = free_methods,
    .has_method_func = has_method,
    .get_method_argument_count_func = argument_count,
    .call_func = call,
    .notification_func = notify,
    .refcount_decremented_func = may_die,
    .get_owner_func = get_owner,
    .get_script_func = get_script,
    .get_language_func = get_language,
    .free_func = on_detached,
};

static void read_method(ScriptMethod *method, JSValue entry) {
  JSValue name = JS_GetPropertyUint32(js, entry, 0);
  method->method = JS_GetPropertyUint32(js, entry, 1);
  method->argument_count = int_property(method->method, "argumentCount");
  JSValue constant = JS_GetPropertyStr(js, method->method, "constant");
  method->call = JS_IsUndefined(constant) ? JS_GetPropertyStr(js, method->method, "call") : JS_UNDEFINED;
  return_value(constant, &method->constant);
  if (!write_text(TYPE(STRING_NAME), name, &method->name)) report_exception();
  JS_FreeValue(js, name);
  JS_FreeValue(js, entry);
}

static void free_held(JSRuntime *runtime, JSValueConst value, JS_MarkFunc *mark) { JS_FreeValueRT(runtime, value); }

static void visit_held(JSRuntime *runtime, const Kind *kind, void (*visit)(JSRuntime *, JSValueConst, JS_MarkFunc *),
                       JS_MarkFunc *mark) {
  JSValue held[] = {kind->instance, kind->script, kind->notify, kind->detached, kind->fields,
                    kind->has,      kind->get,    kind->set,    kind->list};
  for (size_t at = 0; at < COUNT_OF(held); at++) visit(runtime, held[at], mark);
  for (int at = 0; at < kind->count; at++) {
    visit(runtime, kind->methods[at].method, mark);
    visit(runtime, kind->methods[at].call, mark);
  }
}

static void mark_kind(JSRuntime *runtime, JSValueConst handle, JS_MarkFunc *mark) {
  visit_held(runtime, JS_GetOpaque(handle, kind_class), JS_MarkValue, mark);
}

static void finalize_kind(JSRuntime *runtime, JSValueConst handle) {
  Kind *kind = JS_GetOpaque(handle, kind_class);
  visit_held(runtime, kind, free_held, NULL);
  for (int at = 0; at < kind->count; at++) {
    destroy_value(TYPE(STRING_NAME), &kind->methods[at].name);
    gd.variant_destroy(&kind->methods[at].constant);
  }
  free(kind);
}

/** defineScript(instance, its methods as entries) */
BRIDGE_FUNCTION(js_define_script) {
  int count = int_property(argv[1], "length");
  Kind *kind = calloc(1, sizeof *kind + count * sizeof(ScriptMethod));
  kind->instance = JS_DupValue(js, argv[0]);
  kind->script = JS_GetPropertyStr(js, argv[0], "script");
  kind->notify = JS_GetPropertyStr(js, argv[0], "notify");
  kind->detached = JS_GetPropertyStr(js, argv[0], "detached");
  kind->fields = JS_GetPropertyStr(js, argv[0], "fields");
  if (JS_IsObject(kind->fields)) {
    kind->has = JS_GetPropertyStr(js, kind->fields, "has");
    kind->get = JS_GetPropertyStr(js, kind->fields, "get");
    kind->set = JS_GetPropertyStr(js, kind->fields, "set");
    kind->list = JS_GetPropertyStr(js, kind->fields, "list");
  }
  for (; kind->count < count; kind->count++)
    read_method(&kind->methods[kind->count], JS_GetPropertyUint32(js, argv[1], kind->count));
  kind->handle = JS_NewObjectClass(js, kind_class);
  JS_SetOpaque(kind->handle, kind);
  return kind->handle;
}

static void *address_of(JSValueConst value) {
  int64_t address = 0;
  JS_ToInt64Ext(js, &address, value);
  return (void *)(intptr_t)address;
}

/** attachScript(wrapper, what defineScript gave) */
BRIDGE_FUNCTION(js_attach_script) {
  void *object = object_of(argv[0]);
  if (!object) return JS_ThrowPlainError(js, "this object has been freed. Check isAlive() first.");
  Instance *instance = malloc(sizeof *instance);
  *instance = (Instance){JS_GetOpaque(JS_DupValue(js, argv[1]), kind_class), object};
  void *attached = gd.script_instance_create3(&callbacks, instance);
  gd.object_set_script_instance(object, attached);
  keep_state(binding_of(argv[0]));
  return read_integer((intptr_t)attached, false);
}

BRIDGE_FUNCTION(js_set_language) {
  language = object_of(argv[0]);
  return JS_UNDEFINED;
}

/** createPlaceholder(script, owner) */
BRIDGE_FUNCTION(js_create_placeholder) {
  return read_integer((intptr_t)gd.placeholder_script_instance_create(language, object_of(argv[0]), object_of(argv[1])),
                      false);
}

/** updatePlaceholder(address, properties, default values) */
BRIDGE_FUNCTION(js_update_placeholder) {
  Slot properties, values;
  if (!write_value(TYPE(ARRAY), argv[1], &properties, 0)) return JS_EXCEPTION;
  bool is_written = write_value(TYPE(DICTIONARY), argv[2], &values, 0);
  if (is_written) {
    gd.placeholder_script_instance_update(address_of(argv[0]), &properties, &values);
    destroy_value(TYPE(DICTIONARY), &values);
  }
  destroy_value(TYPE(ARRAY), &properties);
  return is_written ? JS_UNDEFINED : JS_EXCEPTION;
}

void start_scripts(void) {
  JS_NewClassID(JS_GetRuntime(js), &kind_class);
  JS_NewClass(JS_GetRuntime(js), kind_class,
              &(JSClassDef){.class_name = "ScriptKind", .finalizer = finalize_kind, .gc_mark = mark_kind});
}
