CREATE TABLE "run_chunks" (
	"run_id" text NOT NULL,
	"index" integer NOT NULL,
	"count" integer NOT NULL,
	"sums" json NOT NULL,
	CONSTRAINT "run_chunks_run_id_index_pk" PRIMARY KEY("run_id","index")
);
--> statement-breakpoint
ALTER TABLE "run_chunks" ADD CONSTRAINT "run_chunks_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;