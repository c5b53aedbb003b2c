import { LoaderCircle } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from './link';

const variants = {
  primary: 'bg-accent text-on-accent hover:opacity-90',
  secondary: 'border border-edge bg-surface hover:bg-sunken',
  quiet: 'text-muted hover:bg-sunken hover:text-ink',
  danger: 'border border-edge bg-surface text-bad hover:bg-bad/10',
};

type Variant = keyof typeof variants;

export function buttonClass(variant: Variant = 'secondary'): string {
  return `inline-flex h-8 shrink-0 items-center justify-center gap-1.5 rounded-md px-3 font-medium whitespace-nowrap transition disabled:opacity-60 [&>svg]:size-4 ${variants[variant]}`;
}

export type ButtonProps = ComponentProps<'button'> & { variant?: Variant; busy?: boolean; icon?: ReactNode };

export function Button({ variant, busy, icon, disabled, className = '', children, ...props }: ButtonProps): ReactNode {
  return (
    <button type="button" disabled={disabled || busy} className={`${buttonClass(variant)} ${className}`} {...props}>
      {busy ? <LoaderCircle className="animate-spin" aria-hidden /> : icon}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  className = '',
  ...props
}: ComponentProps<typeof Link> & { variant?: Variant }): ReactNode {
  return <Link className={`${buttonClass(variant)} ${className}`} {...props} />;
}
