import { expect, it, onTestFinished, vi } from "vitest";
import { readFiles, writeFolder } from "@/test/builders/uploads";
import { InputError, MachineError } from "../problems";
import { Sandbox } from "./sandbox";

/** Stands in for a parser with faults, since no real file is known to bring them on. */
const FAULTY_PARSER = `process.on("message", ({ input: { path } }) => {
  if (path === "hang") for (;;);
  if (path === "crash") process.exit(1);
  if (path === "grow") for (const kept = []; ; ) kept.push(new Array(1e6).fill(0));
  process.send({ result: path });
});
process.send("ready");`;

function sandboxOf(script: string, seconds = 60, signal?: AbortSignal) {
  const entry = [`${writeFolder({ "parser.cjs": script })}/parser.cjs`];
  const sandbox = new Sandbox(signal, { entry, seconds, megabytes: 64 });
  onTestFinished(() => sandbox.close());
  return (path: string) => sandbox.run("listStore", { path });
}

it.each([
  ["hang", 2, /took over 2 seconds/],
  ["crash", 60, /crashed/],
  ["grow", 60, /out of memory/],
])("survives a parser that does %s", async (fault, seconds, reason) => {
  const run = sandboxOf(FAULTY_PARSER, seconds);
  await expect(run(fault)).rejects.toMatchObject({
    code: "parser_failed",
    message: expect.stringMatching(reason),
  });
  expect(await run("next")).toBe("next");
});

it("stops a hung parser when the import is cancelled", async () => {
  const controller = new AbortController();
  const run = sandboxOf(FAULTY_PARSER, 600, controller.signal);
  await run("start");
  const hung = run("hang");
  controller.abort();
  await expect(hung).rejects.toMatchObject({ name: "AbortError" });
});

it("blames no document for a parser that cannot start", async () => {
  await expect(sandboxOf("process.exit(1)")("any")).rejects.toBeInstanceOf(MachineError);
});

it("costs the upload one flagged document", async () => {
  const run = vi
    .spyOn(Sandbox.prototype, "run")
    .mockRejectedValueOnce(new InputError("parser_failed", "It hung."));
  onTestFinished(() => run.mockRestore());
  const { documents, natives } = await readFiles({ "a.html": "<p>one</p>", "b.html": "<p>two</p>" });
  expect(documents).toMatchObject([
    { text: "", flag: { code: "parser_failed" } },
    { text: "two", flag: null },
  ]);
  expect(String(natives["a.html"])).toBe("<p>one</p>");
});
