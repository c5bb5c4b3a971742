/** The text of a scene. Each line is a node's attributes, with any properties after a `|`, or a whole tag. */
export function sceneText(...lines: string[]) {
  const body = lines.map((line) => {
    const [attributes, ...properties] = line.split(" | ");
    return line.startsWith("[") ? line : [`[node ${attributes}]`, ...properties].join("\n");
  });
  const header = lines[0]?.startsWith("[gd_scene") ? [] : ["[gd_scene format=3]"];
  return `${[...header, ...body].join("\n\n")}\n`;
}

export const external = (id: number, path: string, more = "") =>
  `[ext_resource type="${path.endsWith(".gd") ? "Script" : "PackedScene"}" ${more} path="${path}" id="${id}"]`;

const UNIQUE = "unique_name_in_owner = true";

/** Names that Godot allows and that are trouble in code. */
export const AWKWARD_NAMES = ["Two words", "it's", "back\\slash", "class", "勇者", "Ёж 🦔", "2nd", "${x}`", "a]b=c;d*"];
/** Names that the accessors or every object has too. */
export const RESERVED_NAMES = ["node", "get", "constructor", "toString", "__proto__"];

/** A small Godot project: a menu that instances a counter, a scene that inherits the menu, and settings. */
export const GODOT_PROJECT = {
  "ui/counter.tscn": sceneText(
    'name="Counter" type="HBoxContainer"',
    'name="Icon" type="TextureRect" parent="."',
    `name="Amount" type="Label" parent="." | ${UNIQUE} | text = "one\n[node name=\\"Fake\\" parent=\\".\\"]\n; \\\\"`,
  ),
  "ui/menu.tscn": sceneText(
    external(1, "counter.tscn"),
    external(2, "res://score.gd"),
    'name="Menu" type="Control"',
    'name="Panel" type="PanelContainer" parent="." groups=["a]", "b c"]',
    `name="Start" type="Button" parent="Panel" | ${UNIQUE}`,
    `name="Coins" parent="Panel" instance=ExtResource("1") | ${UNIQUE}`,
    'name="Gems" parent="." instance=ExtResource("1")',
    'name="Glow" type="Sprite2D" parent="Gems/Icon"',
    `name="Score" type="Node2D" parent="." | ${UNIQUE} | script = ExtResource("2")`,
    'name="Later" parent="." instance_placeholder="res://ui/counter.tscn"',
    '[editable path="Gems"]',
  ),
  "ui/pause.tscn": sceneText(
    external(1, "res://ui/menu.tscn"),
    'name="Pause" instance=ExtResource("1")',
    'name="Start" parent="Panel" index="0" | text = "Resume"',
    `name="Panel" parent="." index="0" | ${UNIQUE}`,
    'name="Score" parent="." | unique_name_in_owner = false',
    'name="Quit" type="LinkButton" parent="Panel"',
  ),
  "names.tscn": sceneText(
    'name="Names" type="Node"',
    ...[...AWKWARD_NAMES, ...RESERVED_NAMES].map((name) => `name=${JSON.stringify(name)} type="Timer" parent="."`),
    'name="\\u0041\\U000042" type="Timer" parent="Two words"',
  ),
  "score.gd": "class_name Score extends Node2D\nvar points := 7\n",
  "score.gd.uid": "uid://bscore\n",
  "project.godot": `; Engine configuration file.
config_version=5

[autoload]

Hud="*res://ui/counter.tscn"
Score="*uid://bscore"

[input]

jump={
"deadzone": 0.2,
"events": [Object(InputEventKey,"physical_keycode":32,"keycode":32,"script":null)
]
}
"say \\"hi\\""={
"deadzone": 0.2,
"events": []
}

[layer_names]

2d_physics/layer_1="player"
2d_physics/layer_2=""
2d_physics/layer_32="far away"
3d_render/layer_3="player"
`,
};
