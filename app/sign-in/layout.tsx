import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Sign in' };

export { LoneCard as default } from '@/components/shell/lone-card';
