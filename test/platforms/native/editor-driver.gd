@tool
extends EditorPlugin
## Works the editor as a user would, and prints what it sees after each step.

const LONGEST_WAIT_MS := 90000

var root: Node


func _enter_tree() -> void:
	_work.call_deferred()


func _work() -> void:
	await _until(func(): return not EditorInterface.get_resource_filesystem().is_scanning())
	EditorInterface.open_scene_from_path("res://level.tscn")
	await _until(func(): return _caption() != "")
	root = EditorInterface.get_edited_scene_root()
	var player := root.get_node("Player")
	EditorInterface.set_main_screen_editor("2D")
	EditorInterface.get_selection().add_node(player)
	EditorInterface.edit_node(player)
	if OS.has_environment("GDVIEW_SCREENSHOT"):
		_photograph(OS.get_environment("GDVIEW_SCREENSHOT"))
		return

	var signals: Array = player.get_script().get_script_signal_list().map(func(each): return each.name)
	_tell("opened", { "shown": _shown(player), "signals": signals, "caption": _caption(), "tool": _shown(root.get_node("Hearts")) })

	root.get_node("Hearts").set("count", 2)
	player.set("title", "Queen")
	_tell("edited", { "caption": _caption(), "scene": _saved_scene() })

	_replace("res://hearts.ts", " hearts`", " lives`")
	await _until(func(): return _caption().ends_with("lives"))
	_tell("tool rebuilt", { "caption": _caption(), "children": root.get_node("Hearts").get_child_count() })

	var script: Script = player.get_script()
	script.source_code = script.source_code.replace("health = 10;", "readonly armour = exported(4);")
	ResourceSaver.save(script)
	await _until(func(): return player.get("armour") != null)
	_tell("saved in the editor", _shown(player))

	await _try_class_tool()
	await _break_and_mend()
	await _attach_new_script()
	await _play()
	get_tree().quit()


func _try_class_tool() -> void:
	var gauge := Node2D.new()
	var emissions := []
	gauge.set_script(load("res://gauge.ts"))
	gauge.set("level", 7)
	gauge.connect("filled", emissions.append.bind(true))
	root.add_child(gauge)
	await _until(func(): return emissions.size() > 0)
	var readings := [gauge.get_node("Reading").text]
	_replace("res://gauge.ts", "old ", "new ")
	await _until(func(): return gauge.has_node("Reading") and gauge.get_node("Reading").text != readings[0] and emissions.size() > 1)
	readings.append(gauge.get_node("Reading").text)
	var seen := { "readings": readings, "children": gauge.get_child_count(), "emissions": emissions.size() }
	for script in [null, gauge.get_script()]:
		gauge.set_script(script)
	await _until(func(): return gauge.get_child_count() == 0)
	seen.signals = gauge.get_signal_list().filter(func(each): return each.name == "filled").size()
	_tell("class tool", seen)
	gauge.free()


func _break_and_mend() -> void:
	_replace("res://player.ts", "export default", "const endless = (): number => endless() + 1;\nendless();\nexport default")
	await _until(func(): return not root.get_node("Player").get_script().get_instance_base_type())
	EditorInterface.close_scene()
	await get_tree().process_frame
	EditorInterface.open_scene_from_path("res://level.tscn")
	await _until(func(): return _caption() != "")
	root = EditorInterface.get_edited_scene_root()
	_tell("broken", _saved_scene())
	_replace("res://player.ts", "endless();\n", "")
	await _until(func(): return root.get_node("Player").get("armour") != null)
	_tell("mended", _shown(root.get_node("Player")))


func _attach_new_script() -> void:
	var dialog := ScriptCreateDialog.new()
	EditorInterface.get_base_control().add_child(dialog)
	dialog.config("Sprite2D", "res://magic-wand.ts")
	dialog.popup_centered()
	for menu: OptionButton in dialog.find_children("", "OptionButton", true, false):
		for index in menu.item_count:
			if menu.get_item_text(index) == "TypeScript":
				menu.select(index)
				menu.item_selected.emit(index)
	var sprite := Sprite2D.new()
	dialog.script_created.connect(sprite.set_script)
	dialog.get_ok_button().pressed.emit()
	await _until(func(): return sprite.get_script() and sprite.get_script().get_instance_base_type() == "Sprite2D")
	EditorInterface.edit_script(sprite.get_script())
	await get_tree().create_timer(0.5).timeout
	_tell("attached", FileAccess.get_file_as_string("res://magic-wand.ts"))
	sprite.free()
	dialog.free()


## The change is newer than any build, so the game has it only if playing builds first.
func _play() -> void:
	_replace("res://player.ts", "readonly armour", "health = 50;\nreadonly armour")
	EditorInterface.play_main_scene()
	await _until(func(): return not EditorInterface.is_playing_scene())


func _photograph(path: String) -> void:
	for frame in 20:
		await get_tree().process_frame
	RenderingServer.force_draw()
	get_viewport().get_texture().get_image().save_png(path)
	var rows := EditorInterface.get_inspector().find_children("", "EditorProperty", true, false)
	_tell("inspector", rows.map(func(row): return row.label))
	get_tree().quit()


func _caption() -> String:
	var scene := EditorInterface.get_edited_scene_root()
	return scene.get_node("Hearts/Built/Caption").text if scene and scene.has_node("Hearts/Built/Caption") else ""


func _shown(node: Node) -> Dictionary:
	var shown := {}
	for property in node.get_property_list():
		if property.usage & PROPERTY_USAGE_SCRIPT_VARIABLE and property.usage & PROPERTY_USAGE_EDITOR:
			var value: Variant = node.get(property.name)
			shown[property.name] = [value.name if value is Node else value, property.hint_string]
	return shown


func _saved_scene() -> String:
	EditorInterface.save_scene_as("res://level.tscn", false)
	return FileAccess.get_file_as_string("res://level.tscn")


func _replace(path: String, old: String, new: String) -> void:
	var text := FileAccess.get_file_as_string(path).replace(old, new)
	FileAccess.open(path, FileAccess.WRITE).store_string(text)


func _until(holds: Callable) -> void:
	await get_tree().process_frame
	var deadline := Time.get_ticks_msec() + LONGEST_WAIT_MS
	while not holds.call():
		if Time.get_ticks_msec() > deadline:
			push_error("The editor did not get there.")
			get_tree().quit(1)
		OS.delay_msec(30)
		await get_tree().process_frame


func _tell(step: String, seen: Variant) -> void:
	print("@@", JSON.stringify({ step: seen }))
