import { serverCardResponse } from '@/lib/mcp/server-card';

export const dynamic = 'force-dynamic';

export { serverCardResponse as GET };
