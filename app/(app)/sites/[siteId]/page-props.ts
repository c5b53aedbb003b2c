export interface SitePageProps<MoreParams = unknown> {
  params: Promise<{ siteId: string } & MoreParams>;
  searchParams: Promise<Record<string, string | undefined>>;
}
