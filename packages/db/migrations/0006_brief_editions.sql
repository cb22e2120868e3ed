ALTER TABLE "brief_snapshots" ADD COLUMN "edition" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "brief_snapshots" ADD COLUMN "note" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "brief_snapshots" ADD COLUMN "created_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
UPDATE "brief_snapshots" SET "created_at" = "briefs"."created_at" FROM "briefs" WHERE "briefs"."id" = "brief_snapshots"."brief_id";--> statement-breakpoint
ALTER TABLE "brief_snapshots" DROP CONSTRAINT "brief_snapshots_pkey";--> statement-breakpoint
ALTER TABLE "brief_snapshots" ADD CONSTRAINT "brief_snapshots_brief_id_edition_pk" PRIMARY KEY("brief_id","edition");--> statement-breakpoint
ALTER TABLE "briefs" ADD COLUMN "latest_edition" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "briefs" ADD COLUMN "choices" json;
