import { writeFileSync } from 'node:fs';
import { toolReference } from '@/lib/mcp/reference';

writeFileSync(new URL('../docs/mcp-tools.md', import.meta.url), toolReference());
