import { connectApp } from '../accounts/oauth/support';
import { newMember, newSite } from '../support/accounts';
import { file, searchConsoleFiles, upload } from '../support/export-files';
import { consent } from '../data/sync/support';

/** A workspace with one of everything. The tests that walk the route table fail until a new `{parameter}` has a value here. */
export async function furnishedWorkspace() {
  const owner = await newSite();
  const { api, path, site, keyId } = owner;
  const imported = await upload(owner, searchConsoleFiles());
  const cluster = await api.post(`${path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
  const analysis = await api.finished(await api.post(`${path}/analyses`));
  await upload(owner, [file('keywords.csv', 'Keyword,Volume,Position,URL\ntents,900,5,/a\ntents,900,7,/b')]);
  const keywordRun = await api.finished(await api.post(`${path}/keywords/runs`));
  await connectApp(owner.actor);
  const article = await api.finished(await api.post(`${path}/articles`, { topic: 'Tents', focusKeyword: 'tents' }));
  await api.put(`${path}/articles/${article.result.articleId}`, { markdown: 'A text.' });
  const pasted = await api.post(`${path}/visibility/answers`, { prompt: 'Tents?', engine: 'claude', text: 'Any.' });
  const ids = {
    answerId: pasted.id,
    promptId: pasted.promptId,
    topicId: (await api.get(`${path}/visibility/topics`)).data[0].id,
    competitorId: (await api.post(`${path}/visibility/competitors`, { website: 'rival.example' })).id,
    articleId: article.result.articleId,
    siteId: site.id,
    keyId,
    memberId: (await newMember(owner, 'member')).actor.userId,
    invitationId: (await owner.browser.post('/invitations', { email: 'invited@example.com', role: 'member' })).id,
    appId: (await api.get('/connected-apps')).data[0].id,
    connectionId: (await consent(owner.actor)).connectionId,
    jobId: analysis.id,
    importId: imported.result.id,
    clusterId: cluster.id,
    segmentId: (await api.post(`${path}/segments`, { name: 'Phones', filter: { device: 'mobile' } })).id,
    annotationId: (await api.post(`${path}/annotations`, { title: 'New titles', date: '2026-03-10' })).id,
    runId: keywordRun.result.runId,
    shareId: (await api.post(`${path}/shares`)).id,
    scheduleId: (await api.post(`${path}/schedules`, { cadence: 'weekly', emails: ['reader@example.com'] })).id,
    communityId: '1',
    keywordTopicId: '1',
    queryClusterId: (await api.post(`${path}/query-clusters`, { name: 'Camping', patterns: ['tents'] })).id,
    starId: (await api.post(`${path}/starred-queries`, { query: 'tents' })).id,
    actionId: (await api.get(`${path}/actions`)).data[0].id,
    snapshotId: analysis.result.snapshotId,
    queryId: (await api.get(`${path}/queries`)).data[0].id,
    pageId: (await api.get(`${path}/pages`)).data[0].id,
  };
  return { ...owner, ids };
}

export function pathFor(route, ids) {
  return route.path.replace('{table}', 'pages.csv').replace(/\{(\w+)\}/g, (_, name) => {
    if (!ids[name]) throw new Error(`Add a ${name} to furnishedWorkspace.`);
    return ids[name];
  });
}
