import { handleMcpRequest } from '@/lib/mcp/handle-request';

export { handleMcpRequest as GET, handleMcpRequest as POST, handleMcpRequest as DELETE, handleMcpRequest as OPTIONS };
