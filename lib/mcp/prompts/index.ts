import { completable, type GetPromptResult, type McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Actor } from '@/lib/platform/actor';
import { chooseCluster, chooseSite } from '../choose';
import { completerFor } from '../complete';
import { asProtocolError } from '../failures';
import { diagnoseDrop } from './diagnose-drop';
import { planContent } from './plan-content';
import type { Prompt, PromptArgument, Subject } from './prompt';
import { weeklyReview } from './weekly-review';

export const prompts: Prompt[] = [weeklyReview, diagnoseDrop, planContent];

export function argumentsOf(prompt: Prompt): PromptArgument[] {
  return [
    { name: 'site', description: 'The site’s name, domain or id. Not needed where there is only one.' },
    ...prompt.arguments,
  ];
}

async function subjectOf(actor: Actor, { site: reference, cluster: clusterName }: Subject['given']): Promise<string> {
  const site = await chooseSite(actor, reference);
  const whole = `the site named ${JSON.stringify(site.name)} (id ${site.id})`;
  if (!clusterName) return whole;
  const cluster = await chooseCluster(actor, site.id, clusterName);
  return `the cluster named ${JSON.stringify(cluster.name)} of ${whole}, giving that cluster to each tool that takes one`;
}

async function answer(prompt: Prompt, given: Subject['given'], actor: Actor): Promise<GetPromptResult> {
  try {
    const text = prompt.write({ subject: await subjectOf(actor, given), given });
    return { description: prompt.description, messages: [{ role: 'user', content: { type: 'text', text } }] };
  } catch (error) {
    throw asProtocolError(error, prompt.name);
  }
}

export function servePrompts(server: McpServer, actor: Actor): void {
  for (const prompt of prompts) {
    const fields = argumentsOf(prompt).map(({ name, description }) => {
      const [field, completer] = [z.string().max(2000).describe(description), completerFor(name, actor)];
      return [name, (completer ? completable(field, completer) : field).optional()] as const;
    });
    const { name, title, description } = prompt;
    const argsSchema = z.object(Object.fromEntries(fields));
    server.registerPrompt(name, { title, description, argsSchema }, (given) => answer(prompt, given, actor));
  }
}
