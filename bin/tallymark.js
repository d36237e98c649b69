#!/usr/bin/env node
import { existsSync } from "node:fs";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Tallymark needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

// A checkout builds itself on demand. An installed package comes built, and has no scripts folder.
const steps = new URL("../scripts/build/steps.js", import.meta.url);
if (existsSync(steps)) {
  const { build, returnToCallersFolder } = await import(steps.href);
  await build("commands");
  returnToCallersFolder();
}

await import("../dist/cli/main.js");
