// The engine's C interface.
#include "gdview.h"

Engine gd;

bool load_engine(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr library) {
  gd.find = find;
  gd.library = library;
#define LOAD(name, Type) \
  if (!(gd.name = (GDExtensionInterface##Type)find(#name))) return false;
  ENGINE_FUNCTIONS(LOAD)
#undef LOAD

  gd.destroy[TYPE(NIL)] = gd.variant_destroy;
  for (int type = TYPE(BOOL); type < TYPE_COUNT; type++) {
    gd.to_variant[type] = gd.get_variant_from_type_constructor(type);
    gd.inside_variant[type] = gd.variant_get_ptr_internal_getter(type);
    if (type == TYPE(OBJECT)) continue;
    gd.destroy[type] = gd.variant_get_ptr_destructor(type);
    gd.construct[type] = gd.variant_get_ptr_constructor(type, 0);
    gd.copy[type] = gd.variant_get_ptr_constructor(type, 1);
  }
  return true;
}

Text new_name(const char *text) {
  Text name;
  gd.string_name_new_with_utf8_chars(&name, text);
  return name;
}

GDExtensionMethodBindPtr find_method(const char *owner, const char *name, int64_t hash) {
  Text names[] = {new_name(owner), new_name(name)};
  GDExtensionMethodBindPtr method = gd.classdb_get_method_bind(&names[0], &names[1], hash);
  for (int at = 0; at < 2; at++) destroy_value(TYPE(STRING_NAME), &names[at]);
  return method;
}

GDExtensionPtrBuiltInMethod find_builtin_method(int type, const char *name, int64_t hash) {
  Text text = new_name(name);
  GDExtensionPtrBuiltInMethod method = gd.variant_get_ptr_builtin_method(type, &text, hash);
  destroy_value(TYPE(STRING_NAME), &text);
  return method;
}
