import { recordEvent } from "@/lib/server/audit/record-event";
import { db } from "@/lib/server/db/prisma/client";
import { AppError } from "@/lib/server/errors/app-error";
import { parseInput } from "@/lib/server/http/read-input";
import { matterNameSchema } from "@/lib/server/matters/create-matter";

/** For the command line, where nobody is signed in. A matter that it creates has no members until an admin invites them. */
export async function findMatter({
  idOrName,
  create,
}: {
  idOrName: string;
  /** Left out by a command that cannot create one. */
  create?: boolean;
}): Promise<string> {
  const matters = await db.matter.findMany({
    select: { id: true, name: true },
    orderBy: { createdAt: "asc" },
  });
  const list = (some: typeof matters): string =>
    some.map(({ id, name }) => `\n  ${id}  ${JSON.stringify(name)}`).join("");
  const found = matters.filter(({ id, name }) => id === idOrName.toLowerCase() || name === idOrName.trim());
  if (found.length === 1) return found[0].id;
  if (found.length > 1)
    throw new AppError("conflict", `Several matters have that name. Give the id of one:${list(found)}`);
  if (!create) {
    const mends = [
      ...(create === false ? ["Add --create to create it."] : []),
      ...(matters.length > 0 ? [`These exist:${list(matters)}`] : []),
    ];
    throw new AppError("not_found", [`There is no matter ${JSON.stringify(idOrName)}.`, ...mends].join(" "));
  }
  const data = { ...parseInput(matterNameSchema, { name: idOrName }), isDemo: false };
  return db.$transaction(async (tx) => {
    const { id: matterId } = await tx.matter.create({ data });
    await recordEvent(tx, { matterId, actorId: null, type: "matter.created", data });
    return matterId;
  });
}
