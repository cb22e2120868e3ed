CREATE TABLE "study_summaries" (
	"study_id" text NOT NULL,
	"part" text NOT NULL,
	"content" json NOT NULL,
	CONSTRAINT "study_summaries_study_id_part_pk" PRIMARY KEY("study_id","part")
);
--> statement-breakpoint
ALTER TABLE "parameter_notes" ADD COLUMN "estimate" json;--> statement-breakpoint
ALTER TABLE "studies" ADD COLUMN "designs" json;--> statement-breakpoint
ALTER TABLE "study_summaries" ADD CONSTRAINT "study_summaries_study_id_studies_id_fk" FOREIGN KEY ("study_id") REFERENCES "public"."studies"("id") ON DELETE no action ON UPDATE no action;