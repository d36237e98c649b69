import { execFileSync } from "node:child_process";
import { packagePath } from "@/lib/installation";

export default function generate() {
  execFileSync(process.execPath, [packagePath("scripts/build.js"), "generated"], { stdio: "inherit" });
}
