@tool
extends EditorExportPlugin
## Adds to an export what Godot does not take for a resource: the built code, and the data files that it reads.

const Builder := preload("builder.gd")
const BUNDLE := "res://addons/gdview/scripts.bundle"
const OWN_FILES := [
	BUNDLE,
	"res://addons/gdview/runtime.js",
	"res://addons/gdview/LICENSE-libraries.md",
	"res://addons/gdview/LICENSE-scripts.md",
]
## What gdview reads as it is, even where Godot has imported it too.
const DATA := ["ldtk", "ldtkl", "aseprite", "ase", "bfxr", "svg", "csv", "yarn", "yarnproject", "ink"]

var _builder: Builder


func _init(builder: Builder) -> void:
	_builder = builder


func _get_name() -> String:
	return "gdview"


func _export_begin(_features: PackedStringArray, _is_debug: bool, _path: String, _flags: int) -> void:
	var problem := _builder.build_now()
	if problem:
		get_export_platform().add_message(EditorExportPlatform.EXPORT_MESSAGE_ERROR, "gdview", problem)
	for path: String in OWN_FILES:
		if FileAccess.file_exists(path):
			_add(path)
	_add_data("res://", FileAccess.get_file_as_string(BUNDLE), ResourceLoader.get_recognized_extensions_for_type(""))


## A script's file has to exist, but its text is in the bundle.
func _export_file(path: String, _type: String, _features: PackedStringArray) -> void:
	if path.get_extension() == "ts":
		skip()
		add_file(path, "\n".to_utf8_buffer(), false)


func _add(path: String) -> void:
	add_file(path, FileAccess.get_file_as_bytes(path), false)


func _add_data(folder: String, code: String, resource_extensions: PackedStringArray) -> void:
	if FileAccess.file_exists(folder.path_join(".gdignore")):
		return
	for name in DirAccess.get_directories_at(folder):
		if not name.begins_with("."):
			_add_data(folder.path_join(name), code, resource_extensions)
	for name in DirAccess.get_files_at(folder):
		var path := folder.path_join(name)
		var extension := name.get_extension().to_lower()
		var is_named := extension != "js" and not extension in resource_extensions and code.contains(name + '\\"')
		if (extension in DATA or is_named) and not path in OWN_FILES and not _is_kept(path):
			_add(path)


## Godot exports such a file as it is.
func _is_kept(path: String) -> bool:
	return FileAccess.file_exists(path + ".import") and FileAccess.get_file_as_string(path + ".import").contains('importer="keep"')
