import { Command } from "commander";
import { createResetLink } from "@/lib/server/auth/reset-password";
import { formatDateTime } from "@/lib/text/format";
import { findPublicUrl } from "../environment";
import { withDatabase } from "../with-database";

export const command = new Command("reset-password")
  .description("print a one-time link that sets an account's password")
  .argument("<email>", "the account's e-mail address")
  .action(async (typed: string) => {
    const email = typed.trim().toLowerCase();
    const origin = findPublicUrl();
    const { path, expiresAt } = await withDatabase(() =>
      createResetLink({ actorId: null, account: { email } }),
    );
    console.error(`With Tallymark running, open this link before ${formatDateTime(expiresAt)}:`);
    console.log(origin + path);
  });
