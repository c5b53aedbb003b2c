import { ApiError, unreachable } from '@/components/client/call-api';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import type { Surface } from '@/lib/analysis/slices';

const MAX_BYTES = 200 * 1024 * 1024;

/** Sends files as one export. It uses XMLHttpRequest because `fetch` cannot report how much has been sent. */
export function uploadFiles(
  siteId: string,
  files: File[],
  source: Surface | undefined,
  onProgress: (fraction: number) => void,
): Promise<JobTicket> {
  return new Promise((resolve, reject) => {
    if (files.reduce((bytes, { size }) => bytes + size, 0) > MAX_BYTES) {
      throw new ApiError({
        code: 'too_large',
        message: 'An upload may be at most 200 MB. Zip the files, or split the export.',
      });
    }
    const form = new FormData();
    for (const file of files) form.append('file', file);
    if (source) form.append('provider', source.provider);
    if (source?.searchType) form.append('searchType', source.searchType);
    const request = new XMLHttpRequest();
    request.open('POST', `/api/v1/sites/${siteId}/imports`);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0);
    request.onloadend = () =>
      request.status === 202 ? resolve(request.response) : reject(new ApiError(request.response?.error ?? unreachable));
    request.send(form);
  });
}
