CREATE TABLE "visibility_answers" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"prompt_id" uuid NOT NULL,
	"origin" text NOT NULL,
	"scan_id" uuid,
	"key" text,
	"engine" text NOT NULL,
	"model" text,
	"day" date NOT NULL,
	"text" text,
	"failure" text,
	"citations" jsonb,
	"reading_key" text NOT NULL,
	"position" integer,
	"competitor_positions" jsonb NOT NULL,
	"site_cited" boolean,
	"sentiment" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "visibility_competitors" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"name" text NOT NULL,
	"host" text NOT NULL,
	"aliases" text[] NOT NULL,
	"removed_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "visibility_projects" (
	"site_id" uuid PRIMARY KEY NOT NULL,
	"aliases" text[] NOT NULL,
	"country" text,
	"language" text,
	"focus" text NOT NULL,
	"disabled_engines" text[] NOT NULL,
	"repeats" integer NOT NULL,
	"schedule" text NOT NULL,
	"next_scan_at" timestamp with time zone,
	"schedule_problem" text
);
--> statement-breakpoint
CREATE TABLE "visibility_prompts" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"topic_id" uuid NOT NULL,
	"content" text NOT NULL,
	"key" text NOT NULL,
	"category" text NOT NULL,
	"names_brand" boolean NOT NULL,
	"archived_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "visibility_topics" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"site_id" uuid NOT NULL,
	"name" text NOT NULL,
	"key" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "visibility_answers" ADD CONSTRAINT "visibility_answers_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visibility_answers" ADD CONSTRAINT "visibility_answers_prompt_id_visibility_prompts_id_fk" FOREIGN KEY ("prompt_id") REFERENCES "public"."visibility_prompts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visibility_competitors" ADD CONSTRAINT "visibility_competitors_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visibility_projects" ADD CONSTRAINT "visibility_projects_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visibility_prompts" ADD CONSTRAINT "visibility_prompts_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visibility_prompts" ADD CONSTRAINT "visibility_prompts_topic_id_visibility_topics_id_fk" FOREIGN KEY ("topic_id") REFERENCES "public"."visibility_topics"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "visibility_topics" ADD CONSTRAINT "visibility_topics_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "visibility_answers_site_id_day_index" ON "visibility_answers" USING btree ("site_id","day");--> statement-breakpoint
CREATE INDEX "visibility_answers_prompt_id_day_index" ON "visibility_answers" USING btree ("prompt_id","day");--> statement-breakpoint
CREATE INDEX "visibility_answers_scan_id_index" ON "visibility_answers" USING btree ("scan_id");--> statement-breakpoint
CREATE UNIQUE INDEX "visibility_answers_site_id_key_index" ON "visibility_answers" USING btree ("site_id","key");--> statement-breakpoint
CREATE UNIQUE INDEX "visibility_competitors_site_id_host_index" ON "visibility_competitors" USING btree ("site_id","host");--> statement-breakpoint
CREATE UNIQUE INDEX "visibility_prompts_site_id_key_index" ON "visibility_prompts" USING btree ("site_id","key");--> statement-breakpoint
CREATE INDEX "visibility_prompts_topic_id_index" ON "visibility_prompts" USING btree ("topic_id");--> statement-breakpoint
CREATE UNIQUE INDEX "visibility_topics_site_id_key_index" ON "visibility_topics" USING btree ("site_id","key");