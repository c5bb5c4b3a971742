@tool
class_name GdviewHook
extends ResourceFormatLoader
## It loads nothing. Godot makes one before a game's first scene, and whenever the editor has dropped the addon's loader.

const NO_LIBRARY := "gdview's library did not load, so no TypeScript can run. It needs Godot 4.6 or later, " \
		+ "with single precision, on Linux, Windows or macOS. Close Godot, run \"npx gdview addon\" in the project's " \
		+ "folder, and export again. An exported game needs the library beside its program."


func _init() -> void:
	if Engine.has_singleton("Gdview"):
		Engine.get_singleton("Gdview").call("add_loader")
		Engine.get_singleton("Gdview").call_deferred("add_saver")
	elif not Engine.is_editor_hint():
		push_error(NO_LIBRARY)


func _get_recognized_extensions() -> PackedStringArray:
	return PackedStringArray()
