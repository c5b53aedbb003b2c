import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import type { Query } from '@/components/report/address';
import { Portfolio } from './portfolio';

export const metadata: Metadata = { title: 'Portfolio' };

export default async function HomePage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  return <Portfolio query={await searchParams} />;
}
