CREATE TABLE "snapshot_trends" (
	"snapshot_id" uuid NOT NULL,
	"part" text NOT NULL,
	"trend" json NOT NULL,
	CONSTRAINT "snapshot_trends_snapshot_id_part_pk" PRIMARY KEY("snapshot_id","part")
);
--> statement-breakpoint
ALTER TABLE "snapshot_trends" ADD CONSTRAINT "snapshot_trends_snapshot_id_snapshots_id_fk" FOREIGN KEY ("snapshot_id") REFERENCES "public"."snapshots"("id") ON DELETE cascade ON UPDATE no action;