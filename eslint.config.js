import nextVitals from "eslint-config-next/core-web-vitals";
import nextTypeScript from "eslint-config-next/typescript";

const TESTS = ["**/*.test.ts", "**/*.test.tsx", "e2e/**", "test/**"];
const PURE = "sampling scoring simulation record intake views ocr search report text".split(" ");

/** Matches an import from one of these folders, by the alias or by a relative path. */
const within = (...folders) => `^(@/|(\\.\\./)+)(lib/)?(${folders.join("|")})(/|$)`;
const rule = (regex, message, allowTypeImports = false) => ({ regex, message, allowTypeImports });

const PRISMA = rule("^@prisma/|generated/prisma/", "Only lib/server uses Prisma. Call a use case.");
const DATABASE = rule("/server/db/", "Call a use case in lib/server.");
const DRIVER = rule("^pg(-|$)", "Only lib/server/db uses the driver. Use Prisma, or add to db/sql.", true);
const POOLS = rule(
  "/db/(pools|create-pool)$",
  "Only lib/server/db uses the pools. Use Prisma, or add to db/sql.",
);
const PREPARED = rule("/db/sql/prepared$", "Prepared SQL is for the reviewers' path. Use Prisma.", true);
const WEB = rule(within("app", "components"), "Pages, routes and components come last.");
const RUNNERS = rule(within("cli", "jobs"), "Only the command line and the worker use lib/cli and lib/jobs.");
const SERVER_RULES = [WEB, RUNNERS, DRIVER];
const PURE_RULES = [
  ...[PRISMA, WEB, RUNNERS],
  rule(
    `${within("server")}|^(pg|next|react)([-/]|$)`,
    "This folder runs without the database and the web app.",
  ),
];

/** docs/architecture.md describes these. A later row replaces an earlier one for the files that it names. */
const IMPORTS = [
  [
    ["app/**", "proxy.ts"],
    [PRISMA, DRIVER, DATABASE, RUNNERS],
  ],
  [
    ["components/**"],
    [
      ...[PRISMA, DRIVER, RUNNERS, rule(within("app"), WEB.message)],
      rule(within("server"), "Components get their data from a page or from the API.", true),
    ],
  ],
  [["lib/jobs/**"], [PRISMA, DRIVER, DATABASE, WEB, rule(within("cli"), RUNNERS.message)]],
  // The launcher starts, migrates and closes the database, and runs no query of the product's.
  [["lib/cli/**"], [PRISMA, DRIVER, PREPARED, rule("/db/prisma/", PRISMA.message), WEB]],
  [["lib/cli/launcher/review-routes.ts"], [PRISMA, DRIVER, DATABASE]],
  [["lib/server/**"], [...SERVER_RULES, POOLS, PREPARED]],
  [
    ["lib/server/review/**", "lib/server/counts/{progress/{get,summarize}-count,rounds/store-round}.ts"],
    [...SERVER_RULES, POOLS],
  ],
  // These hand the pool to a library that brings its own SQL.
  [
    ["lib/server/auth/limit-attempts.ts", "lib/server/queue/run-worker.ts"],
    [...SERVER_RULES, PREPARED],
  ],
  [["lib/server/db/**"], [WEB, RUNNERS]],
  [PURE.map((folder) => `lib/${folder}/**`), PURE_RULES],
  [
    ["lib/sampling/**"],
    [...PURE_RULES, rule(`^@/(?!lib/sampling/)|${within(...PURE.slice(1))}`, "lib/sampling stands alone.")],
  ],
  [
    ["lib/record/**"],
    [
      ...PURE_RULES,
      rule(
        within(...PURE.filter((folder) => !["sampling", "record"].includes(folder))),
        "The record's rules use only lib/sampling.",
      ),
    ],
  ],
];

function forbidImports([files, patterns]) {
  // The rule for static imports does not look at import().
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`,
    message,
  }));
  return {
    files,
    ignores: TESTS,
    rules: {
      "@typescript-eslint/no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": ["error", ...dynamic],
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
  ...IMPORTS.map(forbidImports),
];

export default config;
