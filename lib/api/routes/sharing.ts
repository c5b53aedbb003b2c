import { getBranding, removeBranding, updateBranding } from '@/lib/accounts/branding/branding';
import { downloadPdf } from '@/lib/agency/pdf/download-pdf';
import { createShareLink, listShareLinks, revokeShareLink } from '@/lib/agency/sharing/share-links';
import type { Route } from '../route';

export const sharingRoutes: Route[] = [
  { method: 'GET', path: '/branding', verb: getBranding },
  { method: 'PUT', path: '/branding', verb: updateBranding },
  { method: 'DELETE', path: '/branding', verb: removeBranding },
  { method: 'GET', path: '/sites/{siteId}/shares', verb: listShareLinks },
  { method: 'POST', path: '/sites/{siteId}/shares', verb: createShareLink, status: 201 },
  { method: 'DELETE', path: '/sites/{siteId}/shares/{shareId}', verb: revokeShareLink },
  { method: 'GET', path: '/sites/{siteId}/snapshots/{snapshotId}/pdf', verb: downloadPdf },
];
