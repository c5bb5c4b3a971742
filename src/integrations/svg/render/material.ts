import { application } from "../../../common/application.js";
import { Shader, ShaderMaterial } from "../../../godot/index.js";

export const RAMP_WIDTH = 512;

/** What `CUSTOM0.w` holds. A radial gradient adds `radial` to its spread. */
export const PaintMode = { flat: 0, pad: 1, reflect: 2, repeat: 3, radial: 4 } as const;

// The renderer of the web has no multisampling in 2D. So the outline moves in by half a pixel of the screen and the
// rim moves out by as much, whatever the scale. CUSTOM0 is the normal, the room (negative on the rim) and the mode.
// CUSTOM1 is the place in the gradient, and its focus.
const CODE = `shader_type canvas_item;

varying vec4 tint;
varying vec4 place;
varying flat float mode;

void vertex() {
	mat4 to_screen = CANVAS_MATRIX * MODEL_MATRIX;
	vec2 along = (to_screen * vec4(-CUSTOM0.y, CUSTOM0.x, 0.0, 0.0)).xy;
	float area = abs(to_screen[0].x * to_screen[1].y - to_screen[0].y * to_screen[1].x);
	float half_pixel = 0.5 * length(along) / max(area * length(CUSTOM0.xy), 1e-9);
	VERTEX += CUSTOM0.xy * (CUSTOM0.z < 0.0 ? min(half_pixel, -3.0 * CUSTOM0.z) : -min(half_pixel, CUSTOM0.z));
	tint = COLOR;
	place = CUSTOM1;
	mode = CUSTOM0.w;
}

void fragment() {
	COLOR = tint;
	if (mode > 0.5) {
		float offset = place.x;
		float spread = mode;
		if (mode > 4.5) {
			spread -= 4.0;
			vec2 from_focus = place.xy - vec2(place.z, 0.0);
			float growth = 1.0 - place.w;
			float a = place.z * place.z - growth * growth;
			float b = place.w * growth - from_focus.x * place.z;
			float c = dot(from_focus, from_focus) - place.w * place.w;
			offset = (b - sqrt(max(0.0, b * b - a * c))) / a;
		}
		if (spread > 2.5) offset = fract(offset);
		else if (spread > 1.5) offset = 1.0 - abs(mod(offset, 2.0) - 1.0);
		float column = clamp(offset, 0.0, 1.0) * ${RAMP_WIDTH - 1}.0 + 0.5;
		COLOR *= textureLod(TEXTURE, vec2(column / ${RAMP_WIDTH}.0, UV.y), 0.0);
	}
}
`;

let shared: ShaderMaterial | undefined;

/** Smooths edges, and works out gradients for each pixel. */
export function svgMaterial(): ShaderMaterial {
  if (shared) return shared;
  const shader = new Shader();
  shader.code = CODE;
  shared = new ShaderMaterial();
  shared.shader = shader;
  application.onRestart(() => (shared = undefined));
  return shared;
}
