import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { TextArea, TextField } from '@/components/ui/field';

export interface LayoutFile {
  filePath: string;
  fileContent: string;
}

interface Props {
  layouts: LayoutFile[];
  onChange: (layouts: LayoutFile[]) => void;
}

const MAX_LAYOUTS = 10;

export function LayoutFields({ layouts, onChange }: Props): ReactNode {
  const change = (index: number, fields: Partial<LayoutFile>): void =>
    onChange(layouts.with(index, { ...layouts[index]!, ...fields }));
  return (
    <>
      {layouts.map(({ filePath, fileContent }, index) => (
        <div key={index} className="grid gap-3 rounded-md border p-3">
          <TextField
            label={`Layout ${index + 1} path`}
            required
            placeholder="app/layout.tsx"
            value={filePath}
            onChange={({ target }) => change(index, { filePath: target.value })}
          />
          <TextArea
            label={`Layout ${index + 1} content`}
            required
            rows={5}
            spellCheck={false}
            className="font-mono text-xs"
            value={fileContent}
            onChange={({ target }) => change(index, { fileContent: target.value })}
          />
          <div>
            <Button icon={<X aria-hidden />} onClick={() => onChange(layouts.toSpliced(index, 1))}>
              Remove layout {index + 1}
            </Button>
          </div>
        </div>
      ))}
      {layouts.length < MAX_LAYOUTS && (
        <div className="flex flex-wrap items-center gap-2">
          <Button icon={<Plus aria-hidden />} onClick={() => onChange([...layouts, { filePath: '', fileContent: '' }])}>
            Add a layout
          </Button>
          <span className="text-xs text-muted">Optional. What a layout sets is then not called missing.</span>
        </div>
      )}
    </>
  );
}
