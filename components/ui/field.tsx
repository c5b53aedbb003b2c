import { useId, type ComponentProps, type ReactNode } from 'react';

export const controlClass = 'rounded-md border border-edge bg-surface px-2.5 py-1.5 placeholder:text-muted/80';

interface Labelled {
  label: string;
  hint?: ReactNode;
}

function Frame({
  label,
  hint,
  control,
}: Labelled & { control: (ids: { id: string; 'aria-describedby'?: string }) => ReactNode }): ReactNode {
  const id = useId();
  const hintId = hint ? `${id}-hint` : undefined;
  return (
    <div className="grid min-w-0 content-start gap-1.5">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {control({ id, 'aria-describedby': hintId })}
      {hint && (
        <p id={hintId} className="text-xs leading-relaxed text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function TextField({ label, hint, className = '', ...props }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Frame
      label={label}
      hint={hint}
      control={(ids) => <input className={`w-full ${controlClass} ${className}`} {...ids} {...props} />}
    />
  );
}

export function TextArea({ label, hint, className = '', ...props }: Labelled & ComponentProps<'textarea'>): ReactNode {
  return (
    <Frame
      label={label}
      hint={hint}
      control={(ids) => <textarea rows={3} className={`w-full ${controlClass} ${className}`} {...ids} {...props} />}
    />
  );
}

export function SelectField({ label, hint, className = '', ...props }: Labelled & ComponentProps<'select'>): ReactNode {
  return (
    <Frame
      label={label}
      hint={hint}
      control={(ids) => <select className={`h-[34px] w-full ${controlClass} ${className}`} {...ids} {...props} />}
    />
  );
}
