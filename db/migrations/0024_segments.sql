CREATE TABLE "segments" (
	"site_key" integer NOT NULL,
	"id" integer NOT NULL,
	"country" text NOT NULL,
	"device" text NOT NULL,
	"channel" text NOT NULL,
	CONSTRAINT "segments_site_key_id_pk" PRIMARY KEY("site_key","id")
);
--> statement-breakpoint
ALTER TABLE "slices" ADD COLUMN "split_by" text[];--> statement-breakpoint
ALTER TABLE "segments" ADD CONSTRAINT "segments_site_key_sites_key_fk" FOREIGN KEY ("site_key") REFERENCES "public"."sites"("key") ON DELETE cascade ON UPDATE no action;