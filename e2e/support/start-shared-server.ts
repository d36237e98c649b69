import { embeddedUrl, openDataFolder } from "@/lib/cli/embedded/data-folder";
import { findDataFolder } from "@/lib/cli/environment";
import { TallymarkProcess } from "@/test/tallymark-process";

/**
 * Starts the server that the specs share, and hands them its address and its database. With
 * TALLYMARK_TEST_URL they use a server that is already running on the usual data folder instead.
 */
export default async function startSharedServer() {
  if (process.env.TALLYMARK_TEST_URL) {
    process.env.DATABASE_URL ??= embeddedUrl(openDataFolder(findDataFolder()));
    return undefined;
  }
  const server = await new TallymarkProcess({ echo: true }).start();
  process.env.TALLYMARK_TEST_URL = server.url;
  process.env.DATABASE_URL = server.databaseUrl;
  return () => server.dispose();
}
