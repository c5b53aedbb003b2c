import type { Slice } from '@/lib/analysis/slices';

/** As much of a slice as reading its rows needs. */
export type ReadSlice = Pick<Slice, 'id' | 'dataset' | 'leftOut' | 'isOfWiderProperty' | 'isStandIn' | 'mask'> &
  Partial<Pick<Slice, 'notes' | 'start' | 'end' | 'rowCount'>>;

export const isCutOff = ({ notes }: ReadSlice): boolean => notes?.some(({ code }) => code === 'capped') ?? false;
