import type { Role } from '@/lib/platform/actor';

export const roleTexts: Record<Role, { label: string; meaning: string }> = {
  owner: { label: 'Owner', meaning: 'Does everything, which includes naming owners and deleting the workspace.' },
  admin: { label: 'Admin', meaning: 'Works on every site, and manages people and the workspace’s settings.' },
  member: { label: 'Member', meaning: 'Works on every site: data, clusters, analyses and briefings.' },
  client: { label: 'Client', meaning: 'Reads the reports of chosen sites, and changes nothing.' },
};
