"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextArea } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import { MAX_LIST_LENGTH, type RuleDraft } from "./read-piles";

const TOO_LONG =
  "This list is over 3 MB. Add it as an overlay under Imports, and then choose its documents by that field.";

type IdList = Pick<RuleDraft, "ids" | "fileName">;

/** Excel's "Unicode text" and PowerShell write UTF-16, which a byte order mark announces. */
async function readList(file: File): Promise<string> {
  if (file.size > 2 * MAX_LIST_LENGTH) throw new Error(TOO_LONG);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (bytes.includes(0))
      throw new Error(
        "This is not a text file. Save the ids as text, or add the file as an overlay under Imports.",
      );
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function IdListField({
  list,
  onChange,
}: {
  list: IdList;
  onChange: (list: IdList) => void;
}): ReactNode {
  const { run, error } = useAction(async (file: File) =>
    onChange({ ids: await readList(file), fileName: file.name }),
  );
  return (
    <div className="space-y-2">
      {list.fileName ? (
        <p className="flex items-center gap-3 wrap-anywhere">
          <span>
            The ids in <bdi className="font-medium">{list.fileName}</bdi>
          </span>
          <Button size="small" onClick={() => onChange({ ids: "", fileName: "" })}>
            Remove the file
          </Button>
        </p>
      ) : (
        <>
          <TextArea
            label="Document ids"
            hint="One a line."
            rows={4}
            spellCheck={false}
            value={list.ids}
            onChange={({ target }) => onChange({ ids: target.value, fileName: "" })}
          />
          <input
            type="file"
            aria-label="Or a text file of ids"
            className="max-w-full text-[13px] text-muted file:mr-3 file:h-7 file:rounded-md file:border file:bg-surface file:px-2.5 file:font-medium file:text-ink"
            onChange={({ target }) => target.files?.[0] && run(target.files[0])}
          />
        </>
      )}
      <Notice tone="danger">{list.ids.length > MAX_LIST_LENGTH ? TOO_LONG : error}</Notice>
    </div>
  );
}
