import { clusterArgument, groundRules, type Prompt } from './prompt';

export const planContent: Prompt = {
  name: 'plan_content',
  title: 'Plan content',
  description: 'What to write and what to improve next, from real queries and keyword gaps.',
  arguments: [clusterArgument],
  write: ({ subject }) => `Plan the next month of content for ${subject}.

1. Call get_site for what the business does and wants.
2. Call get_keyword_opportunities.
3. Call get_keyword_map for the gaps, and again for the conflicts. If there is no keyword analysis yet, ask me before you start one with run_analysis.
4. Call get_roadmap, so as not to propose what is done or dismissed.

Propose up to five new pages and five improvements, best first. For each give the keyword, its demand, the page, why it suits my goals and the estimated clicks. Never propose a new page for a keyword that an existing page serves. ${groundRules}`,
};
