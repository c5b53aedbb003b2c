ALTER TABLE "actions" ADD COLUMN "closed_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "actions" ADD COLUMN "tasks" json DEFAULT '[]'::json NOT NULL;--> statement-breakpoint
ALTER TABLE "actions" ADD COLUMN "assignee_id" uuid;--> statement-breakpoint
ALTER TABLE "actions" ADD COLUMN "due_date" date;--> statement-breakpoint
ALTER TABLE "actions" ADD CONSTRAINT "actions_assignee_id_users_id_fk" FOREIGN KEY ("assignee_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;