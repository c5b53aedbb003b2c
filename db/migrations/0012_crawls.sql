CREATE TABLE "crawl_pages" (
	"crawl_id" uuid NOT NULL,
	"ordinal" integer NOT NULL,
	"url" text NOT NULL,
	"depth" integer NOT NULL,
	"in_sitemap" boolean NOT NULL,
	"visit" json,
	"links" integer[] DEFAULT '{}' NOT NULL,
	"content_links" integer[] DEFAULT '{}' NOT NULL,
	"prose" text DEFAULT '' NOT NULL,
	CONSTRAINT "crawl_pages_crawl_id_ordinal_pk" PRIMARY KEY("crawl_id","ordinal")
);
--> statement-breakpoint
CREATE TABLE "crawls" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"workspace_id" uuid NOT NULL,
	"site_id" uuid,
	"kind" text NOT NULL,
	"url" text NOT NULL,
	"max_pages" integer NOT NULL,
	"state" json,
	"result" json,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"finished_at" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "crawl_pages" ADD CONSTRAINT "crawl_pages_crawl_id_crawls_id_fk" FOREIGN KEY ("crawl_id") REFERENCES "public"."crawls"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "crawls" ADD CONSTRAINT "crawls_workspace_id_workspaces_id_fk" FOREIGN KEY ("workspace_id") REFERENCES "public"."workspaces"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "crawls" ADD CONSTRAINT "crawls_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "crawls_site_id_created_at_index" ON "crawls" USING btree ("site_id","created_at");--> statement-breakpoint
CREATE INDEX "crawls_workspace_id_index" ON "crawls" USING btree ("workspace_id");