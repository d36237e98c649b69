import { parentPort } from "node:worker_threads";
import { type BlockSource, extractBlock } from "@/lib/server/features/extract-block";

parentPort?.on("message", (source: BlockSource) => {
  const block = extractBlock(source);
  parentPort?.postMessage(block, [block.buffer]);
});
