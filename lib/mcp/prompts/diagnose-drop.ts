import { clusterArgument, groundRules, type Prompt } from './prompt';

export const diagnoseDrop: Prompt = {
  name: 'diagnose_drop',
  title: 'Diagnose a drop',
  description: 'Whether a fall in traffic is real, what caused it, and what to do.',
  arguments: [clusterArgument, { name: 'when', description: 'When it began, such as 2026-03-10 or "last Tuesday".' }],
  write: ({
    subject,
    given: { when },
  }) => `Find out why traffic fell for ${subject}.${when ? ` I noticed it around ${JSON.stringify(when)}.` : ''}

1. Call list_anomalies to find the days of the drop.
2. Call get_diagnosis for those days, or for the latest period if there is no event.
3. If a check explains the change, such as unfinished data or broken tracking, say so and stop.
4. Otherwise call get_page_detail and get_query_detail for the two or three that lost most.

Tell me whether the drop is real, how many clicks each cause cost, where they were lost, and what to do first. A Google update on the same days is a coincidence until the causes bear it out. ${groundRules}`,
};
