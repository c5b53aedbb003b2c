import { expect, it } from 'vitest';
import { subjectOf, withoutSharedNames } from '@/lib/health/page/subject';

it('does not take a long site name for the subject of a post with a short title', () => {
  const site = 'The Larkpeak Outdoor Journal';
  const subjects = ['Tent stakes', 'Camp stoves', 'How to wash a down sleeping bag'];
  for (const titled of [(subject) => `${subject} – ${site}`, (subject) => `${site} | ${subject}`]) {
    const pages = subjects.map((subject) => ({ title: titled(subject), h1: site, path: '/p' }));
    expect(withoutSharedNames(pages).map(subjectOf)).toEqual(subjects);
  }
});
