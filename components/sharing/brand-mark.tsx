import Image from 'next/image';
import type { CSSProperties, ReactNode } from 'react';
import { legibleOn } from '@/lib/analysis/color';

/** Makes the brand's colour the accent, in a shade that can be read in light and in dark. */
export function brandAccent(color: string): CSSProperties {
  const [light, dark] = [legibleOn('#f1f3f5', color), legibleOn('#1e2329', color)];
  return { '--color-accent': `light-dark(${light}, ${dark})` } as CSSProperties;
}

export function BrandMark({ name, logo }: { name: string; logo: string | null }): ReactNode {
  return (
    <span className="flex min-w-0 items-center gap-3 text-base font-semibold tracking-tight text-accent">
      {/* On white, since most logos are drawn for it. */}
      {logo && (
        <Image
          unoptimized
          src={logo}
          alt=""
          width={160}
          height={36}
          className="h-9 w-auto max-w-40 rounded bg-[#fff] object-contain p-0.5"
        />
      )}
      <span className="truncate">{name}</span>
    </span>
  );
}
