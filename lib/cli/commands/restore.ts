import path from "node:path";
import { Command } from "commander";
import { describeContents, nameBackup } from "@/lib/server/backup/manifest";
import { openBackup } from "@/lib/server/backup/open-backup";
import { restoreBackup } from "@/lib/server/backup/restore-backup";
import { DATABASE_HELP } from "../environment";
import { openDatabase } from "../open-database";

export const command = new Command("restore")
  .description("load a backup, also while the server is running")
  .argument("<file>", "a file made by `tallymark backup`")
  .option("--replace", "replace the data that is there, after saving it beside the backup")
  .addHelpText("after", DATABASE_HELP)
  .action(async (file: string, { replace }: { replace?: boolean }) => {
    const saveReplacedTo = replace ? path.join(path.dirname(file), nameBackup("replaced")) : undefined;
    const backup = await openBackup(file);
    const database = await openDatabase();
    try {
      const { replaced } = await restoreBackup({ databaseUrl: database.url, backup, saveReplacedTo });
      if (replaced) console.log(`Saved the data that was there to ${saveReplacedTo}.`);
      const { manifest } = backup;
      console.log(
        `Restored ${describeContents(manifest)}, as of ${manifest.createdAt}, to ${database.place}.`,
      );
    } finally {
      backup.close();
      await database.close();
    }
  });
