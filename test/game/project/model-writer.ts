/** A glTF whose meshes are all one triangle, two units wide and high. A node has a mesh unless it says `empty`. */
export function gltfOf(nodes, { animations = [], joints = [] } = {}) {
  const triangle = [0, 0, 0, 2, 0, 0, 0, 2, 0];
  const [times, moving, still] = [[0, 1], [0, 0, 0, 4, 0, 0], Array(6).fill(0)];
  const arrays = [triangle, times, moving, still];
  const binary = Buffer.from(Float32Array.from(arrays.flat()).buffer);
  const offsets = arrays.map((_, at) => arrays.slice(0, at).flat().length * 4);
  const index = (name) => nodes.findIndex((node) => node.name === name);
  const json = {
    asset: { version: "2.0" },
    scene: 0,
    scenes: [{ name: "Scene", nodes: nodes.flatMap((node, at) => (node.parent ? [] : at)) }],
    nodes: nodes.map(({ name, empty, translation }) => ({
      name,
      translation,
      mesh: empty ? undefined : 0,
      children: nodes.flatMap((node, at) => (node.parent === name ? at : [])),
    })),
    meshes: [{ name: "Triangle", primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    skins: joints.length > 0 ? [{ joints: joints.map(index) }] : undefined,
    materials: [{ name: "Paint" }],
    animations: animations.map(({ name, moves = [], holds = [] }) => ({
      name,
      samplers: [2, 3].map((output) => ({ input: 1, output })),
      channels: [moves, holds].flatMap((names, sampler) =>
        names.map((node) => ({ sampler, target: { node: index(node), path: "translation" } })),
      ),
    })),
    accessors: arrays.map((values, bufferView) => ({
      bufferView,
      componentType: 5126,
      type: values === times ? "SCALAR" : "VEC3",
      count: values === times ? 2 : values.length / 3,
    })),
    bufferViews: arrays.map((values, at) => ({ buffer: 0, byteOffset: offsets[at], byteLength: values.length * 4 })),
    buffers: [{ byteLength: binary.length }],
  };
  return { json, binary };
}

export function gltfText({ json, binary }) {
  const uri = `data:application/octet-stream;base64,${binary.toString("base64")}`;
  return JSON.stringify({ ...json, buffers: [{ ...json.buffers[0], uri }] });
}

export function glbBytes({ json, binary }) {
  const text = JSON.stringify(json);
  const padded = Buffer.from(text.padEnd(Math.ceil(text.length / 4) * 4));
  const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
  return Buffer.concat([
    words(0x46546c67, 2, 28 + padded.length + binary.length),
    words(padded.length, 0x4e4f534a),
    padded,
    words(binary.length, 0x004e4942),
    binary,
  ]);
}

/** A `.import` file. Each parameter is as Godot writes it. */
export const importFile = (importer, params = {}, more = "") =>
  `[remap]\n\nimporter="${importer}"\n${more}\n[params]\n\n${Object.entries(params)
    .map(([name, value]) => `${name}=${value}\n`)
    .join("")}`;
