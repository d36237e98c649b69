import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { streamZip } from "./zip";

test("a file that fails midway fails the stream, so that a short zip never looks whole", async () => {
  async function* failing() {
    yield "start";
    throw new Error("The database went away.");
  }
  await expect(buffer(streamZip([["a.txt", failing()]]))).rejects.toThrow("The database went away.");
});
