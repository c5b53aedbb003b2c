import type { Tool } from '../../define-tool';
import { actionTools } from '../actions';

export const visibilityTools: Tool[] = [...actionTools];
