import { handlers } from '@/lib/accounts/sign-in/next-auth';

export const { GET, POST } = handlers;
