import { readdirSync } from "node:fs";
import { packagePath } from "@/lib/installation";

/** The files of one kind in app/, each with the path that Next serves it at. */
export function listAppFiles(kind: "page" | "route") {
  const ending = new RegExp(`/${kind}\\.[jt]sx?$`);
  return readdirSync(packagePath("app"), { recursive: true, encoding: "utf8" })
    .map((file) => `/${file}`)
    .filter((file) => ending.test(file))
    .map((file) => ({
      file: packagePath("app", file),
      path:
        file
          .replace(ending, "")
          .replace(/\/\([^/]+\)/g, "")
          .replace(/\[(?:\.\.\.)?(\w+)\]/g, "{$1}") || "/",
    }));
}
