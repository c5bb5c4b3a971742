import { solidPng } from "../../support/folders.js";

/** A project in which TypeScript and GDScript use each other. */
export const SCRIPTED_PROJECT = {
  "project.godot": `config_version=5
[application]
run/main_scene="res://main.tscn"
[autoload]
Score="*res://score.ts"
Music="*res://music.gd"
Radio="*res://radio.ts"
`,
  "icon.png": solidPng(2, 2),
  "main.tscn": `[gd_scene format=3]
[ext_resource type="Script" path="res://main.ts" id="1"]
[ext_resource type="Script" path="res://player.ts" id="2"]
[ext_resource type="PackedScene" path="res://slime.tscn" id="3"]
[ext_resource type="Texture2D" path="res://icon.png" id="4"]
[ext_resource type="Resource" path="res://sword.tres" id="5"]
[ext_resource type="Script" path="res://sign.ts" id="6"]

[node name="Main" type="Node2D"]
script = ExtResource("1")

[node name="Player" type="CharacterBody2D" parent="." node_paths=PackedStringArray("target")]
script = ExtResource("2")
max_speed = 320.0
icon = ExtResource("4")
target = NodePath("../Slime")
stops = Array[float]([1.0, 2.5])
weapon = ExtResource("5")

[node name="Slime" parent="." instance=ExtResource("3")]

[node name="Sign" type="Node2D" parent="."]
script = ExtResource("6")
guest_name = "Ada"

[connection signal="bit" from="Slime" to="Player" method="_on_slime_bit"]
`,
  "main.ts": `import { Node2D } from "gdview/godot";
export default class Main extends Node2D {
  readonly isMain = true;
}
`,
  "player.ts": `import { customSignal, exported } from "gdview";
import { CharacterBody2D, Node2D, Texture2D } from "gdview/godot";
import Weapon from "./weapon.js";

export default class Player extends CharacterBody2D {
  readonly maxSpeed = exported(200);
  readonly icon = exported(Texture2D);
  readonly target = exported(Node2D);
  readonly stops = exported([0.5]);
  readonly weapon = exported(Weapon);
  readonly wasHurt = customSignal<[left: number]>(this, "was_hurt");
  health = 10;
  seenAtReady: unknown;

  override _ready() {
    const [speed, stops] = [this.maxSpeed.value, this.stops.value];
    const [icon, weapon] = [this.icon.value?.getWidth(), this.weapon.value?.damage.value];
    this.seenAtReady = { speed, stops, icon, weapon, target: this.target.value?.name };
  }
  takeDamage(amount: number) {
    this.wasHurt.emit((this.health -= amount));
  }
  _onSlimeBit(amount: number) {
    this.takeDamage(amount);
  }
}
`,
  "weapon.ts": `import { exported } from "gdview";
import { Resource } from "gdview/godot";
export default class Weapon extends Resource {
  readonly damage = exported(1);
}
`,
  "sword.tres": `[gd_resource type="Resource" format=3]
[ext_resource type="Script" path="res://weapon.ts" id="1"]
[resource]
script = ExtResource("1")
damage = 9.0
`,
  "sign.ts": `import { Label$, component, exported } from "gdview";
export default component(() => {
  const guest = exported("guestName", "nobody");
  return Label$().text(() => \`Hello, \${guest.value}\`);
});
`,
  "score.ts": `import { Node } from "gdview/godot";
export default class Score extends Node {
  points = 7;
}
`,
  "radio.ts": `import { projectAutoload } from "gdview";
import { Node } from "gdview/godot";
export default class Radio extends Node {
  readonly music = projectAutoload("Music").node;
}
`,
  "music.gd": `extends Node
var score_at_start: int = -1
func _ready():
	score_at_start = Score.points
## Starts a track.
func play_track(track: String) -> String:
	return "playing " + track
`,
  "enemy.gd": `extends Sprite2D
signal health_changed(health: int)
const MAX_HEALTH = 99
@export var hit_points := 12
func take_damage(amount: int, times := 1) -> int:
	hit_points -= amount * times
	health_changed.emit(hit_points)
	return hit_points
`,
  "slime.gd": `class_name Slime
extends "res://enemy.gd"
signal bit(amount: int)
enum Mood { CALM, VERY_ANGRY = 5 }
const Weapon = preload("res://weapon.ts")
static var spawned := 0
var home: Vector2
var tags: Array[String] = []
var mood: Mood
var _secret := 1
func _init(health := 12):
	hit_points = health
static func double(value: int) -> int:
	return value * 2
func half(value: float) -> float:
	return value / 2
func count(others: Array[Slime], loot: Dictionary[String, int]) -> int:
	return others.size() + loot.size()
func think() -> String:
	await get_tree().process_frame
	return "done"
func meet(player) -> Array:
	var heard := []
	var speed = player.max_speed
	player.max_speed = 100
	player.health = 7
	player.was_hurt.connect(func(left): heard.append(left))
	player.take_damage(2)
	return [speed, player.health, heard[0], player.weapon.damage]
func forge():
	return Weapon.new().damage
`,
  "slime.tscn": `[gd_scene format=3]
[ext_resource type="Script" path="res://slime.gd" id="1"]
[node name="Slime" type="Sprite2D"]
script = ExtResource("1")
`,
  "loot.gd": "extends Resource\n@export var gold_coins := 0\n",
  "loot.tres": `[gd_resource type="Resource" format=3]
[ext_resource type="Script" path="res://loot.gd" id="1"]
[resource]
script = ExtResource("1")
gold_coins = 30
`,
};
