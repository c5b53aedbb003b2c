/** Makes the sample shop, with a keyword run, and gives the things in it that the questions speak of. */
export async function prepareShop(api) {
  await api.finished(await api.post('/sites/sample'));
  const path = `/sites/${(await api.get('/sites')).data[0].id}`;
  await api.finished(await api.post(`${path}/keywords/runs`));
  const second = async (list) => (await api.get(`${path}/${list}`)).data[1];
  return {
    path,
    lastDay: (await api.get(`${path}/data`)).lastCompleteDay,
    cluster: await second('clusters'),
    page: (await second('pages')).path,
    query: (await second('queries')).query,
    action: await second('actions'),
  };
}
