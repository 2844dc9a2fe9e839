import { useEffect, useRef, useState } from 'preact/hooks';

/** A folder stands for its files, but not for those of its subfolders. */
async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  const read = (each: FileSystemEntry): Promise<File> =>
    new Promise((resolve, reject) => (each as FileSystemFileEntry).file(resolve, reject));
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: FileSystemEntry[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) break;
    found.push(...some.filter(({ isFile, name }) => isFile && !name.startsWith('.')));
  }
  return Promise.all(found.sort((a, b) => a.name.localeCompare(b.name)).map(read));
}

/** Takes files that are dropped anywhere on the page. Gives whether some are being held over it. */
export function useDrop(onFiles: (files: File[]) => void): boolean {
  const [isHovering, setHovering] = useState(false);
  const latest = useRef(onFiles);
  latest.current = onFiles;

  useEffect(() => {
    const listening = new AbortController();
    const onFileDrag = (type: 'dragover' | 'dragleave' | 'drop', act: (data: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // An editor would insert the file's text.
        event.stopPropagation();
        event.preventDefault();
        act(event.dataTransfer);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    };
    onFileDrag('dragover', () => setHovering(true));
    onFileDrag('dragleave', () => setHovering(false));
    onFileDrag('drop', async ({ items }) => {
      setHovering(false);
      const lists = [...items].map((item) => {
        const entry = item.webkitGetAsEntry();
        return entry?.isDirectory ? filesOf(entry) : (item.getAsFile() ?? []);
      });
      latest.current((await Promise.all(lists)).flat());
    });
    return () => listening.abort();
  }, []);

  return isHovering;
}
