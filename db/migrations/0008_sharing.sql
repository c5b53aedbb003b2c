CREATE TABLE "site_summaries" (
	"site_id" uuid PRIMARY KEY NOT NULL,
	"data_version" integer NOT NULL,
	"has_data" boolean NOT NULL,
	"fresh_until" date,
	"analyzed_at" timestamp with time zone,
	"priority" text,
	"change" double precision,
	"details" json NOT NULL
);
--> statement-breakpoint
CREATE TABLE "brandings" (
	"workspace_id" uuid PRIMARY KEY NOT NULL,
	"name" text,
	"color" text,
	"logo" "bytea",
	"logo_id" uuid,
	CONSTRAINT "brandings_logoId_unique" UNIQUE("logo_id")
);
--> statement-breakpoint
CREATE TABLE "share_links" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"snapshot_id" uuid,
	"label" text NOT NULL,
	"token_hash" text NOT NULL,
	"sealed_token" text NOT NULL,
	"views" integer DEFAULT 0 NOT NULL,
	"last_viewed_at" timestamp with time zone,
	"expires_at" timestamp with time zone NOT NULL,
	"revoked_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "share_links_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
ALTER TABLE "site_summaries" ADD CONSTRAINT "site_summaries_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "brandings" ADD CONSTRAINT "brandings_workspace_id_workspaces_id_fk" FOREIGN KEY ("workspace_id") REFERENCES "public"."workspaces"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "share_links" ADD CONSTRAINT "share_links_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "share_links" ADD CONSTRAINT "share_links_snapshot_id_snapshots_id_fk" FOREIGN KEY ("snapshot_id") REFERENCES "public"."snapshots"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "share_links_site_id_index" ON "share_links" USING btree ("site_id");