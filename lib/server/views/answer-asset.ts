import { readFile, stat } from "node:fs/promises";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { packagePath } from "@/lib/installation";
import { WORKER_POLICY } from "@/lib/server/auth/security-headers";

const MEDIA_TYPES: Record<string, string> = { js: "text/javascript", wasm: "application/wasm" };

/** The PDF reader's script, fonts and decoders, which scripts/build/viewer.js packs. They hold nobody's data. */
export async function answerAsset(name: string, { headers }: Request): Promise<Response> {
  const [, extension] = /^[\w-]+\.(\w+)$/.exec(name) ?? [];
  const file = packagePath("dist", "viewer", `${name}.gz`);
  const stats = extension && (await stat(file).catch(() => null));
  if (!stats) return new Response(null, { status: 404 });
  const { version } = JSON.parse(await readFile(packagePath("package.json"), "utf8")) as { version: string };
  const usual = {
    // npm gives every file of a package the same time.
    etag: `"${version}-${stats.size}-${Math.round(stats.mtimeMs)}"`,
    "cache-control": extension === "js" ? "no-cache" : "max-age=86400",
    "content-security-policy": WORKER_POLICY,
  };
  if (headers.get("if-none-match") === usual.etag) return new Response(null, { status: 304, headers: usual });
  // They are packed to keep an install small. Next drops a content-encoding header, so they are sent unpacked.
  return new Response(await promisify(gunzip)(await readFile(file)), {
    headers: { ...usual, "content-type": MEDIA_TYPES[extension] ?? "application/octet-stream" },
  });
}
