import { handleOAuthRequest as handle } from '@/lib/api/oauth-endpoints';

export { handle as GET, handle as POST, handle as OPTIONS };
