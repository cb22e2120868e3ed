import { statfsSync } from "node:fs";
import type { Disk } from "../storage";

export const MEGABYTE: number = 2 ** 20;
/** Room for the database's log to finish what it has begun. It cannot go on once a write to that has failed. */
export const DEFAULT_RESERVE_MEGABYTES = 64;

export function readDisk(folder: string, reserveBytes: number): Disk {
  const { bavail, bsize } = statfsSync(folder);
  const freeBytes = bavail * bsize;
  const problem =
    freeBytes >= reserveBytes
      ? undefined
      : `The server's disk is nearly full: ${Math.floor(freeBytes / MEGABYTE)} MB is free, and its database needs ` +
        `${reserveBytes / MEGABYTE} MB. You can read, but nothing can be saved until its operator makes room.`;
  return { freeBytes, reserveBytes, problem };
}
