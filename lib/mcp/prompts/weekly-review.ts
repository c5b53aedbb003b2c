import { groundRules, type Prompt } from './prompt';

export const weeklyReview: Prompt = {
  name: 'weekly_review',
  title: 'Weekly review',
  description: 'What changed in the last full week, why, and the three things to do next.',
  arguments: [],
  write: ({ subject }) => `Review last week for ${subject}.

1. Call get_site for my goals and for lastCompleteDay. The week is the seven days that end on it. If it is null, there are no daily figures: leave the dates out below, and tell me which period you used.
2. Call get_cluster_performance for that week.
3. Call list_anomalies for that week. If clicks moved by a tenth or more, or it lists an event, call get_diagnosis.
4. Call list_actions.

Then write a review that I can read in a minute: the headline, the clusters that gained and lost most and why, and the three actions that matter most for my goals. ${groundRules}`,
};
