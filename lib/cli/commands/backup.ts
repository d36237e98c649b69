import { existsSync, statSync } from "node:fs";
import { Command } from "commander";
import { describeContents, nameBackup } from "@/lib/server/backup/manifest";
import { writeBackup } from "@/lib/server/backup/write-backup";
import { clusterOf } from "../embedded/data-folder";
import { DATABASE_HELP, findDataFolder, findExternalDatabase } from "../environment";
import { openDatabase } from "../open-database";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "its folder does not exist",
  EACCES: "this user may not write there",
  ENOSPC: "the disk is full. Free some space, or name a file on another disk",
};

export const command = new Command("backup")
  .description("save everything to one file, also while the server is running")
  .argument("[file]", "where to save it (default: tallymark-backup-TIME.zip)")
  .option("--force", "overwrite the file if it exists")
  .addHelpText("after", DATABASE_HELP)
  .action(async (given: string | undefined, { force }: { force?: boolean }) => {
    const file = given ?? nameBackup("backup");
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new Error(`${file} is not a file. Name the file to write.`);
    if (existing?.size && !force) throw new Error(`${file} exists. Name another file, or add --force.`);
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
      const problem = FILE_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ""];
      throw problem ? new Error(`${file} was not written: ${problem}.`, { cause }) : cause;
    } finally {
      await database.close();
    }
  });
