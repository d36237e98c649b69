import { Command } from "commander";
import { describeContents } from "@/lib/server/backup/manifest";
import { openBackup } from "@/lib/server/backup/open-backup";
import { restoreBackup } from "@/lib/server/backup/restore-backup";
import { DATABASE_HELP } from "../environment";
import { openDatabase } from "../open-database";

export const command = new Command("restore")
  .description("load a backup into a new data folder or an empty database")
  .argument("<file>", "a file made by `tallymark backup`")
  .addHelpText("after", DATABASE_HELP)
  .action(async (file: string) => {
    const backup = await openBackup(file);
    const database = await openDatabase();
    try {
      await restoreBackup({ databaseUrl: database.url, backup });
      const { manifest } = backup;
      console.log(
        `Restored ${describeContents(manifest)}, as of ${manifest.createdAt}, to ${database.place}.`,
      );
    } finally {
      backup.close();
      await database.close();
    }
  });
