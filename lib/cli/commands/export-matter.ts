import { Command } from "commander";
import { describeContents, nameBackup } from "@/lib/server/backup/manifest";
import { exportMatter } from "@/lib/server/backup/matter/export-matter";
import { findMatter } from "@/lib/server/imports/find-matter";
import { DATABASE_HELP } from "../environment";
import { explainWriting, refuseToOverwrite } from "../output-file";
import { withDatabase } from "../with-database";

export const command = new Command("export-matter")
  .description("save one matter whole, to import it into another server")
  .argument("<matter>", "the matter's name or id")
  .argument("[file]", "where to save it (default: tallymark-matter-TIME.zip)")
  .option("--force", "overwrite the file if it exists")
  .addHelpText("after", DATABASE_HELP)
  .action(async (idOrName: string, given: string | undefined, { force }: { force?: boolean }) => {
    const file = given ?? nameBackup("matter");
    refuseToOverwrite(file, force);
    const manifest = await withDatabase(async ({ url }) => {
      const matterId = await findMatter({ idOrName });
      return exportMatter({ databaseUrl: url, file, matterId }).catch((cause: unknown) => {
        throw explainWriting(file, cause);
      });
    });
    console.log(
      `Saved ${describeContents(manifest)} to ${file}. It holds the documents and the counts' seeds, and is not encrypted.`,
    );
  });
