shader_type canvas_item;

uniform float glow_amount = 0.0;
uniform vec4 tint : source_color;
uniform vec3 light;
uniform vec2 shift;
uniform sampler2D noise;

void fragment() {
	COLOR = texture(noise, UV + shift) * tint * glow_amount + vec4(light, 0.0);
}
