/** Makes the pictures in docs/images from a server of its own. */
import { type Browser, chromium, type Page } from "@playwright/test";
import { openPageAs } from "@/e2e/support/people";
import { packagePath } from "@/lib/installation";
import { disconnect } from "@/lib/server/db/pools";
import type { Actor } from "@/lib/server/matters/permissions";
import { TallymarkProcess } from "@/test/tallymark-process";
import { findBrowser } from "../find-browser.js";
import { type Stage, stageDemo } from "./stage-demo";

interface Shot {
  name: string;
  person: Actor;
  path: string;
  height: number;
  prepare: (page: Page) => Promise<unknown>;
}

function listShots({ manager, reviewer, matterId, demoCountId, validationId, teamCountId }: Stage): Shot[] {
  const click = (name: string | RegExp) => (page: Page) => page.getByRole("button", { name }).first().click();
  const see = (selector: string) => (page: Page) => page.locator(selector).first().waitFor();
  return [
    {
      name: "count",
      person: manager,
      path: `/counts/${demoCountId}`,
      height: 1210,
      prepare: click("Compare with the true count"),
    },
    {
      name: "validation",
      person: manager,
      path: `/counts/${validationId}`,
      height: 1180,
      prepare: click("Compare with the true recall"),
    },
    {
      name: "new-count",
      person: manager,
      path: `/matters/${matterId}/counts/new`,
      height: 760,
      prepare: see("text=Margin, in documents >> visible=true"),
    },
    {
      name: "queues",
      person: manager,
      path: `/counts/${teamCountId}/queues`,
      height: 860,
      prepare: see("text=Open by stratum"),
    },
    {
      name: "quality",
      person: manager,
      path: `/counts/${teamCountId}/quality`,
      height: 940,
      prepare: see("text=Cost so far"),
    },
    {
      name: "review",
      person: reviewer,
      path: `/review/${teamCountId}`,
      height: 760,
      prepare: see("[data-ready=true]"),
    },
  ];
}

async function takeShot(
  browser: Browser,
  origin: string,
  { name, person, path, height, prepare }: Shot,
): Promise<void> {
  const page = await openPageAs(browser, person);
  await page.setViewportSize({ width: 1200, height });
  await page.goto(origin + path);
  await prepare(page);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: packagePath("docs", "images", `${name}.png`), animations: "disabled" });
  await page.close();
}

const server = await new TallymarkProcess({ echo: true }).start();
process.env.DATABASE_URL = server.databaseUrl;
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  for (const shot of listShots(await stageDemo())) await takeShot(browser, server.url, shot);
} finally {
  await browser.close();
  await disconnect();
  await server.dispose();
}
