// npm runs this before it packs, also when it installs from a git URL, and after `npm install` in a checkout.
import path from "node:path";
import { root } from "./build/files.js";
import { build } from "./build/steps.js";

const { npm_command: command, npm_config_local_prefix: project = "" } = process.env;
const isOwnInstall = ["install", "ci"].includes(command) && path.relative(project, root) === "";

// A checkout builds the rest when it is started.
await build(isOwnInstall ? "generated" : "package");
