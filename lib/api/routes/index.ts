import type { Route } from '../route';
import { actionRoutes } from './actions';
import { billingRoutes } from './billing';
import { articleRoutes } from './articles';
import { clusterRoutes } from './clusters';
import { connectedAppRoutes } from './connected-apps';
import { contentRoutes } from './content';
import { deliveryRoutes } from './delivery';
import { diagnosisRoutes } from './diagnosis';
import { googleRoutes } from './google';
import { filterRoutes } from './filters';
import { googleReportRoutes } from './google-reports';
import { importRoutes } from './imports';
import { indexStatusRoutes } from './index-status';
import { keywordRoutes } from './keywords';
import { queryRoutes } from './queries';
import { reportRoutes } from './reports';
import { sharingRoutes } from './sharing';
import { siteRoutes } from './sites';
import { teamRoutes } from './teams';
import { visibilityRoutes } from './visibility';
import { watchRoutes } from './watch';
import { workspaceRoutes } from './workspace';

/** Every REST route. The first match wins, so a fixed segment must come before a `{name}` in the same place. */
export const routes: Route[] = [
  ...workspaceRoutes,
  ...connectedAppRoutes,
  ...teamRoutes,
  ...billingRoutes,
  ...siteRoutes,
  ...importRoutes,
  ...googleRoutes,
  ...googleReportRoutes,
  ...clusterRoutes,
  ...queryRoutes,
  ...sharingRoutes,
  ...keywordRoutes,
  ...contentRoutes,
  ...watchRoutes,
  ...indexStatusRoutes,
  ...actionRoutes,
  ...articleRoutes,
  ...visibilityRoutes,
  ...reportRoutes,
  ...filterRoutes,
  ...deliveryRoutes,
  ...diagnosisRoutes,
];
