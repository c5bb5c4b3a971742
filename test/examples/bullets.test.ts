import { MultiMeshInstance2D } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "../../examples/bullets/main.js";

test("the slider sets how many bullets fly, and standing among them hurts", async () => {
  const app = await render(game, { assets: "examples/bullets/assets" });
  app.find("Count").value = 50_000;
  await app.frames(2);
  expect(app.findAll(MultiMeshInstance2D)[0].multimesh.visibleInstanceCount).toBe(50_000);
  expect(app.findByText("50000 bullets")).toBeDefined();
  expect(app.findByText(/ms a frame$/)).toBeDefined();
  await app.click([320, 180]);
  await app.frames(70);
  expect(app.findByText(/^Unhurt/).text).toBe("Unhurt for 0 s");
});
