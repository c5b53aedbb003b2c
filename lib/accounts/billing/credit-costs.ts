/** What each piece of model work costs. The pricing page, the ledger and every estimate read this table. */
export const creditCosts = {
  briefing: { credits: 1, label: 'Briefing written by Claude' },
  clusterSuggestions: { credits: 1, label: 'Cluster suggestions' },
  topicNames: { credits: 1, label: 'Topic names for a keyword run' },
  visibilityAnswer: { credits: 1, label: 'Answer in an AI visibility scan' },
  pastedSentiment: { credits: 1, label: 'Sentiment of up to 20 pasted answers' },
  promptSuggestions: { credits: 1, label: 'Prompt suggestions' },
  visibilityActions: { credits: 5, label: 'Actions for one prompt' },
  blogAnalysis: { credits: 5, label: 'Blog analysis' },
  article: { credits: 10, label: 'Article draft' },
} as const;

export type CreditAction = keyof typeof creditCosts;

export function costOf(action: CreditAction, quantity = 1): number {
  return creditCosts[action].credits * quantity;
}
