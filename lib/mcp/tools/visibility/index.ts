import type { Tool } from '../../define-tool';
import { actionTools } from '../actions';
import { addDirectCompetitorTool } from './add-direct-competitor';
import { archivePromptTool } from './archive-prompt';
import { createPromptTool } from './create-prompt';
import { createTopicTool } from './create-topic';
import { generateActionsTool } from './generate-actions';
import { getCompetitorRankingsTool } from './get-competitor-rankings';
import { getProjectTool } from './get-project';
import { getPromptTool } from './get-prompt';
import { getPromptCitationsTool } from './get-prompt-citations';
import { getPromptResponsesTool } from './get-prompt-responses';
import { getVisibilityMetricsTool } from './get-visibility-metrics';
import { listDirectCompetitorsTool } from './list-direct-competitors';
import { listPromptsTool } from './list-prompts';
import { listTopicsTool } from './list-topics';
import { removeDirectCompetitorTool } from './remove-direct-competitor';
import { rereadAnswersTool } from './reread-answers';

export const visibilityTools: Tool[] = [
  getProjectTool,
  getVisibilityMetricsTool,
  listPromptsTool,
  getPromptTool,
  getPromptResponsesTool,
  getPromptCitationsTool,
  rereadAnswersTool,
  createPromptTool,
  archivePromptTool,
  generateActionsTool,
  listTopicsTool,
  createTopicTool,
  ...actionTools,
  getCompetitorRankingsTool,
  listDirectCompetitorsTool,
  addDirectCompetitorTool,
  removeDirectCompetitorTool,
];
