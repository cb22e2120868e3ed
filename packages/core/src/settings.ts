import type { Database } from "@hedgerow/db";
import { settings } from "@hedgerow/db/schema";
import { eq } from "drizzle-orm";

export async function readSetting(db: Database, key: string): Promise<string | undefined> {
  const [row] = await db.select().from(settings).where(eq(settings.key, key));
  return row?.value;
}

/** Stores a value unless the key has one, and says whether it did. Of several processes, one wins. */
export async function claimSetting(db: Database, key: string, value: string): Promise<boolean> {
  const stored = await db.insert(settings).values({ key, value }).onConflictDoNothing().returning();
  return stored.length > 0;
}
