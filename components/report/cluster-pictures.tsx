'use client';

import dynamic from 'next/dynamic';
import { useState, type ReactNode } from 'react';
import type { ClusterChartProps } from './cluster-chart';
import { Sparklines } from './figures-body';

const ClusterChart = dynamic(() => import('./cluster-chart').then((module) => module.ClusterChart), { ssr: false });

/** Holds the place of the stacked chart above a table of clusters, and hands that table its sparklines once they come. */
export function ClusterPictures({ children, ...chart }: ClusterChartProps & { children: ReactNode }): ReactNode {
  const [sparklines, setSparklines] = useState({});
  return (
    <>
      <div className="h-84 sm:h-68">
        <ClusterChart {...chart} onSparklines={setSparklines} />
      </div>
      <Sparklines value={sparklines}>{children}</Sparklines>
    </>
  );
}
