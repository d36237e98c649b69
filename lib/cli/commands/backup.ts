import { existsSync } from "node:fs";
import { Command } from "commander";
import { describeContents, nameBackup } from "@/lib/server/backup/manifest";
import { writeBackup } from "@/lib/server/backup/write-backup";
import { clusterOf } from "../embedded/data-folder";
import { DATABASE_HELP, findDataFolder, findExternalDatabase } from "../environment";
import { openDatabase } from "../open-database";
import { explainWriting, refuseToOverwrite } from "../output-file";

export const command = new Command("backup")
  .description("save everything to one file, also while the server is running")
  .argument("[file]", "where to save it (default: tallymark-backup-TIME.zip)")
  .option("--force", "overwrite the file if it exists")
  .addHelpText("after", DATABASE_HELP)
  .action(async (given: string | undefined, { force }: { force?: boolean }) => {
    const file = given ?? nameBackup("backup");
    refuseToOverwrite(file, force);
    if (!findExternalDatabase() && !existsSync(clusterOf(findDataFolder()))) {
      throw new Error(`There is no data in ${findDataFolder()}. Set TALLYMARK_DATA_DIR or DATABASE_URL.`);
    }

    // Not migrated first: a backup never changes what it saves.
    const database = await openDatabase();
    try {
      const manifest = await writeBackup({ databaseUrl: database.url, file });
      console.log(
        `Saved ${describeContents(manifest)} to ${file}. It holds the documents, and is not encrypted.`,
      );
    } catch (cause) {
      throw explainWriting(file, cause);
    } finally {
      await database.close();
    }
  });
