/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  // On loopback compression only costs time, and elsewhere it is the TLS proxy's job.
  compress: false,
  images: { unoptimized: true },
  // `npm run typecheck` does this.
  typescript: { ignoreBuildErrors: true },
  allowedDevOrigins: ["127.0.0.1"],
  outputFileTracingRoot: import.meta.dirname,
  // Loaded from node_modules as they are: some read their own files, and none gains from bundling.
  // Each must be in `dependencies`.
  serverExternalPackages: [
    "@kenjiuno/msgreader",
    "@prisma/adapter-pg",
    "chardet",
    "fontkit",
    "graphile-worker",
    "html-to-text",
    "iconv-lite",
    "pdfkit",
    "pg-copy-streams",
    "postal-mime",
    "rate-limiter-flexible",
    "sharp",
    "unpdf",
    "yauzl",
    "yazl",
  ],
  // Next would leave it in node_modules, where an install lacks it. A checkout has it, and builds quicker so.
  transpilePackages: process.env.TALLYMARK_BUNDLER === "webpack" ? ["@prisma/client"] : [],
  headers: async () => [
    { source: "/api/:path*", headers: [{ key: "X-Content-Type-Options", value: "nosniff" }] },
  ],
  experimental: { serverMinification: false, turbopackSourceMaps: false },
};

export default config;
