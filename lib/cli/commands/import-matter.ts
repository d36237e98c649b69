import { Command } from "commander";
import { describeContents } from "@/lib/server/backup/manifest";
import type { Admitted } from "@/lib/server/backup/matter/admit-people";
import { importMatter } from "@/lib/server/backup/matter/import-matter";
import { openMatterExport } from "@/lib/server/backup/open-backup";
import { DATABASE_HELP } from "../environment";
import { plain } from "../terminal-text";
import { withDatabase } from "../with-database";

const OUTCOMES: Record<Admitted["how"], string> = {
  known: "already has an account here.",
  new: "has a new account, which needs a password link from an admin or `tallymark reset-password`.",
  other_account:
    "goes on with their account on this server. If they are a checker of an unfinished count, name them again.",
};

export const command = new Command("import-matter")
  .description("add a matter that another server exported, also while this one is running")
  .argument("<file>", "a file made by `tallymark export-matter`")
  .addHelpText("after", DATABASE_HELP)
  .action(async (file: string) => {
    const archive = await openMatterExport(file);
    const { people } = await withDatabase(({ url }) => importMatter({ databaseUrl: url, archive })).finally(
      archive.close,
    );
    const { matter, createdAt } = archive.manifest;
    console.log(
      plain(
        `Imported “${matter.name}” (${matter.id}) as of ${createdAt}: ${describeContents(archive.manifest)}.`,
      ),
    );
    for (const { name, email, how, isSimulated, isDisabled } of people)
      if (!isSimulated && !isDisabled) console.log(plain(`${name} (${email}) ${OUTCOMES[how]}`));
  });
