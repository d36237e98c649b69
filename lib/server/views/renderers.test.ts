import { expect, it } from "vitest";
import { writeFolder } from "@/test/builders/uploads";
import { Renderers } from "./renderers";

/** Stands in for a renderer with faults. A file's content says what drawing it does. */
const FAULTY_RENDERER = `const held = {};
let last;
process.on("message", ({ task, input: { fileId, bytes } }) => {
  if (task === "receive") last = String(Buffer.from(bytes));
  if (task === "hold") held[fileId] = last;
  if (task === "makeView" && held[fileId] === "hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30000);
  if (task === "makeView" && held[fileId] === "crash") process.exit(1);
  process.send({ result: held[fileId] ?? null });
});
process.send("ready");`;

it("lets a file that hangs or crashes its renderer cost only itself, and only once", async () => {
  const entry = [`${writeFolder({ "renderer.cjs": FAULTY_RENDERER })}/renderer.cjs`];
  const reads: string[] = [];
  const renderers = new Renderers({ entry, seconds: 3, megabytes: 64 }, async function* (fileId) {
    reads.push(fileId);
    yield Buffer.from(fileId);
  });
  const render = (fileId: string) =>
    renderers.render(fileId, (renderer) => renderer.run("makeView", { fileId, name: "" }));
  const failure = { reason: expect.stringContaining("crashed the renderer") };

  // More requests than there are renderers.
  const hanging = Array.from({ length: 6 }, () => render("hang"));
  expect(await render("crash")).toEqual(failure);
  expect(await render("sound")).toEqual({ result: "sound" });
  expect(await Promise.all(hanging)).toEqual(Array(6).fill(failure));
  expect(await render("sound")).toEqual({ result: "sound" });
  expect(reads.sort()).toEqual(["crash", "hang", "sound"]);
});
