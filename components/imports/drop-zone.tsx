import { Upload } from 'lucide-react';
import { useState, type DragEvent, type ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { droppedFiles } from './dropped-files';

export function DropZone({ onFiles }: { onFiles: (files: Promise<File[]>) => void }): ReactNode {
  const [isOver, setOver] = useState(false);
  const hover = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(over);
  };
  return (
    <label
      onDragOver={hover(true)}
      onDragLeave={hover(false)}
      onDrop={(event) => {
        hover(false)(event);
        onFiles(droppedFiles(event.dataTransfer));
      }}
      className={`relative grid min-h-44 cursor-pointer place-content-center justify-items-center gap-2 rounded-lg border border-dashed p-6 text-center outline-offset-1 outline-accent transition has-focus-visible:outline-2 ${isOver ? 'border-accent bg-accent/10' : 'border-edge hover:bg-sunken'}`}
    >
      <Upload className="size-5 text-accent" aria-hidden />
      <span className="font-medium">Drop your exports here</span>
      <span className="text-[13px] text-muted">
        Zip, CSV or XLSX, up to 200 MB. Drop the files of one export together.
      </span>
      <span className={`mt-1 ${buttonClass()}`}>Choose files</span>
      <input
        type="file"
        multiple
        aria-label="Choose files"
        className="sr-only"
        onChange={({ target }) => {
          onFiles(Promise.resolve([...(target.files ?? [])]));
          // Otherwise choosing the same files again would go unnoticed.
          target.value = '';
        }}
      />
    </label>
  );
}
