import nextVitals from "eslint-config-next/core-web-vitals";
import nextTypeScript from "eslint-config-next/typescript";

const TESTS = ["**/*.test.ts", "**/*.test.tsx", "e2e/**", "test/**"];
const DATABASE = ["@prisma/*", "**/generated/prisma/**", "pg", "pg-*", "**/server/db/**"];
const ENTRY_POINTS = ["@/app/**", "@/components/**", "**/jobs/**", "**/cli/**"];

/** Imports point one way: entry points use the server, and the server uses the pure folders. */
function forbidImports(files, group, message, allowTypeImports = false) {
  return {
    files,
    ignores: TESTS,
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ group, message, allowTypeImports }] },
      ],
    },
  };
}

const config = [
  { ignores: [".next", "dist", "generated", ".tallymark", "next-env.d.ts", "test-results"] },
  ...nextVitals,
  ...nextTypeScript,
  {
    files: ["**/*.ts", "**/*.tsx"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", { max: 320, skipBlankLines: true, skipComments: true }],
    },
  },
  forbidImports(
    ["lib/{sampling,scoring,intake,report,text}/**"],
    [...DATABASE, ...ENTRY_POINTS, "**/server/**", "next", "next/*", "react"],
    "This folder runs without the database and the web app.",
  ),
  forbidImports(["lib/server/**"], ENTRY_POINTS, "Use cases do not know who calls them."),
  forbidImports(["app/**", "lib/jobs/**"], DATABASE, "Call a use case in lib/server."),
  forbidImports(["lib/cli/**"], ["@prisma/*", "**/generated/prisma/**"], "Call a use case in lib/server."),
  forbidImports(
    ["components/**"],
    [...DATABASE, "**/server/**", "**/jobs/**", "**/cli/**"],
    "Components get their data from a page or from the API.",
    true,
  ),
];

export default config;
