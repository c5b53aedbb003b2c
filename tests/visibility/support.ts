import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { newSite } from '../support/accounts';

export const daysAgo = (days) => addDays(today(), -days);

/** A site whose brand is Quillon. `at` is the path of its visibility routes. */
export async function newProject(fields = {}) {
  const owner = await newSite({ name: 'Quillon', url: 'https://quillon.example', ...fields });
  const { api } = owner;
  const at = `${owner.path}/visibility`;
  return {
    ...owner,
    at,
    paste: (text, more = {}) =>
      api.post(`${at}/answers`, { prompt: 'Best invoicing tool?', engine: 'claude', text, ...more }),
    track: async (...contents) =>
      (await api.post(`${at}/prompts/bulk`, { prompts: contents.map((content) => ({ content, topic: 'Tools' })) })).ids,
    upload(content) {
      const form = new FormData();
      form.append('file', new Blob([Array.isArray(content) ? JSON.stringify(content) : content]), 'answers');
      return api.request('POST', `${at}/answers/upload`, form);
    },
  };
}
