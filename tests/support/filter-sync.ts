/** Waits for the job that follows a sync with the data for filters, and answers with it if there is one. */
export async function filterSyncOf({ api, path }) {
  const [job] = (await api.get(`${path}/jobs?kind=filter-sync`)).data;
  return job && api.settled({ jobId: job.id });
}
