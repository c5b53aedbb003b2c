export interface SitePageProps {
  params: Promise<{ siteId: string }>;
  searchParams: Promise<Record<string, string | undefined>>;
}
