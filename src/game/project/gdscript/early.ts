import { PLAN_FILE } from "../../../common/project-plan.js";
import { HELD, SCRIPTS, TRIGGER } from "./paths.js";

export const TRIGGER_RESOURCE = `[gd_resource type="Resource" format=3]
[ext_resource type="Script" path="res://${SCRIPTS.early}" id="1"]
[resource]
metadata/early = ExtResource("1")
`;

/**
 * The first code to run. The engine loads the theme, the font and the bus layout before any autoload, so `setting`, the
 * first of those that the project has, names the trigger instead. This adds the loader, loads the real resource, and
 * puts it in the cache under the trigger's path, from where the engine then takes it.
 */
export const earlyScript = (setting: string): string => `extends RefCounted

static var stand_in: Resource
static var real_path: String

static func _static_init() -> void:
	for property in ProjectSettings.get_property_list():
		if property.name.begins_with("${HELD}"):
			ProjectSettings.set_setting(property.name.trim_prefix("${HELD}"), ProjectSettings.get_setting(property.name))
			ProjectSettings.set_setting(property.name, null)
	var plan: Dictionary = JSON.parse_string(FileAccess.get_file_as_string("res://${PLAN_FILE}"))
	for path: String in plan.binaries:
		var id := id_of_binary(FileAccess.get_file_as_bytes(path))
		if id >= 0 and not ResourceUID.has_id(id):
			ResourceUID.add_id(id, path)
	ResourceLoader.add_resource_format_loader(load("res://${SCRIPTS.loader}").new(), true)
	for path: String in plan.earlyImports:
		load(path)

	for path: String in ProjectSettings.get_setting_with_override("internationalization/locale/translations"):
		var translation := load(path) as Translation
		if translation:
			TranslationServer.add_translation(translation)
	var cursor: String = ProjectSettings.get_setting_with_override("display/mouse_cursor/custom_image")
	if cursor != "":
		Input.set_custom_mouse_cursor(load(cursor), Input.CURSOR_ARROW, ProjectSettings.get_setting_with_override("display/mouse_cursor/custom_image_hotspot"))

	real_path = ResourceUID.ensure_path(ProjectSettings.get_setting_with_override("${setting}"))
	stand_in = load(real_path) if ResourceLoader.exists(real_path) or "${setting}".begins_with("gui") else null
	if stand_in:
		stand_in.take_over_path("res://${TRIGGER}")

static func finish() -> void:
	if stand_in:
		stand_in.take_over_path(real_path)
	stand_in = null

static func id_of_binary(bytes: PackedByteArray) -> int:
	var header := bytes.slice(4)
	if bytes.size() > 20 and bytes.slice(0, 4).get_string_from_ascii() == "RSCC":
		var block := maxi(bytes.decode_u32(8), 1)
		var total := bytes.decode_u32(12)
		var start := 20 + total / block * 4
		header = bytes.slice(start, start + bytes.decode_u32(16)).decompress(mini(block, total), bytes.decode_u32(4))
	elif bytes.slice(0, 4).get_string_from_ascii() != "RSRC":
		return -1
	# After five numbers come the class's name, an offset, the flags and the id.
	var flags_at := 32 + header.decode_u32(20) if header.size() >= 24 else header.size()
	return header.decode_s64(flags_at + 4) if flags_at + 12 <= header.size() and header.decode_u32(flags_at) & 2 else -1
`;
