CREATE TABLE "articles" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"action_id" uuid,
	"brief" json NOT NULL,
	"outline" json,
	"draft_job_id" uuid,
	"draft_problem" json,
	"removed_links" text[] DEFAULT '{}' NOT NULL,
	"title" text NOT NULL,
	"slug" text NOT NULL,
	"description" text DEFAULT '' NOT NULL,
	"markdown" text DEFAULT '' NOT NULL,
	"scheduled_date" date,
	"version" integer DEFAULT 1 NOT NULL,
	"edited_at" timestamp with time zone,
	"approved_version" integer,
	"approved_by" uuid,
	"delivery_job_id" uuid,
	"delivery_failures" integer DEFAULT 0 NOT NULL,
	"delivery_problem" json,
	"post_requested_at" timestamp with time zone,
	"post_id" integer,
	"post_site" text,
	"post_fingerprint" text,
	"sent_version" integer,
	"published_url" text,
	"published_date" date,
	"annotation_id" uuid,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "wordpress_connections" (
	"site_id" uuid PRIMARY KEY NOT NULL,
	"url" text NOT NULL,
	"api_root" text NOT NULL,
	"name" text NOT NULL,
	"time_zone" text NOT NULL,
	"username" text NOT NULL,
	"sealed_password" text NOT NULL,
	"can_publish" boolean NOT NULL,
	"auto_publish" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_action_id_actions_id_fk" FOREIGN KEY ("action_id") REFERENCES "public"."actions"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_draft_job_id_jobs_id_fk" FOREIGN KEY ("draft_job_id") REFERENCES "public"."jobs"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_approved_by_users_id_fk" FOREIGN KEY ("approved_by") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_delivery_job_id_jobs_id_fk" FOREIGN KEY ("delivery_job_id") REFERENCES "public"."jobs"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_annotation_id_annotations_id_fk" FOREIGN KEY ("annotation_id") REFERENCES "public"."annotations"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "wordpress_connections" ADD CONSTRAINT "wordpress_connections_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "articles_site_id_scheduled_date_index" ON "articles" USING btree ("site_id","scheduled_date");