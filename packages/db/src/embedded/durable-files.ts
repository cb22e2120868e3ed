import fs from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { NodeFS } from "@electric-sql/pglite/nodefs";
import { MEGABYTE } from "./disk";
import { SYNCS_FOLDERS } from "./sync";

/** As much of Emscripten's insides as is used here. A test counts the syncs, in case they change. */
interface Stream {
  /** A folder has none. */
  nfd?: number;
  node: object;
  path: string;
}
interface Emscripten {
  FS: { ErrnoError: new (errno: number) => Error };
  NODEFS: {
    realPath(node: object): string;
    tryFSOperation<Value>(operation: () => Value): Value;
    stream_ops: {
      fsync(stream: Stream): number;
      write(stream: Stream, buffer: unknown, offset: number, length: number, position: number): number;
    };
  };
}

/** Emscripten's own number for ENOSPC. */
const NO_SPACE = 51;
const TABLE_FILE = /\/base\/\d+\//;

/** `-F` switches syncs off, and PGlite's `fdatasync` does nothing. */
export const DURABLE_START: string[] = [
  ...PGlite.defaultStartParams.filter((parameter) => parameter !== "-F"),
  ...["fsync=on", "wal_sync_method=fsync", "min_wal_size=32MB", "max_wal_size=48MB"].flatMap((setting) => [
    "-c",
    setting,
  ]),
];

function syncStream({ NODEFS }: Emscripten, { nfd, node }: Stream): void {
  if (nfd !== undefined) fs.fsyncSync(nfd);
  else if (SYNCS_FOLDERS) {
    const folder = fs.openSync(NODEFS.realPath(node), "r");
    try {
      fs.fsyncSync(folder);
    } finally {
      fs.closeSync(folder);
    }
  }
}

/** PGlite's files, with the sync that it lacks, and with tables that stop growing before the disk is full. */
export class DurableFiles extends NodeFS {
  /** Asked after each megabyte by which tables grow, so that one large write fails alone and leaves room for the log. */
  mayGrow: () => boolean = () => true;
  private grownBytes = 0;

  override async init(...given: Parameters<NodeFS["init"]>): ReturnType<NodeFS["init"]> {
    const { emscriptenOpts } = await super.init(...given);
    const preRun = [...(emscriptenOpts.preRun ?? []), (module: unknown) => this.mend(module as Emscripten)];
    return { emscriptenOpts: { ...emscriptenOpts, preRun } };
  }

  private mend(module: Emscripten): void {
    const { FS, NODEFS } = module;
    const operations = NODEFS.stream_ops;
    const { write } = operations;
    operations.fsync = (stream) => {
      NODEFS.tryFSOperation(() => syncStream(module, stream));
      return 0;
    };
    operations.write = (stream, buffer, offset, length, position) => {
      const { nfd, path } = stream;
      if (nfd !== undefined && TABLE_FILE.test(path) && position >= fs.fstatSync(nfd).size) {
        this.grownBytes += length;
        if (this.grownBytes >= MEGABYTE) {
          this.grownBytes = 0;
          if (!this.mayGrow()) throw new FS.ErrnoError(NO_SPACE);
        }
      }
      return write(stream, buffer, offset, length, position);
    };
  }
}
