export interface ChosenFile {
  /** Its path within what was dropped. */
  name: string;
  file: File;
}

async function walk(entry: FileSystemEntry, found: ChosenFile[]): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    found.push({ name: entry.fullPath.replace(/^\//, ""), file });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder's entries come a hundred or so at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return;
    await Promise.all(entries.map((each) => walk(each, found)));
  }
}

/** Call it within the drop event, after which the browser empties the transfer. */
export async function collectDropped({ items }: DataTransfer): Promise<ChosenFile[]> {
  const found: ChosenFile[] = [];
  await Promise.all(
    Array.from(items, async (item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      if (entry) await walk(entry, found);
      else if (file) found.push({ name: file.name, file });
    }),
  );
  return found;
}

export function collectPicked(files: FileList): ChosenFile[] {
  return Array.from(files, (file) => ({ name: file.webkitRelativePath || file.name, file }));
}
