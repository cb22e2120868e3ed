import { createGunzip } from "node:zlib";
import { Unzip, UnzipInflate } from "fflate";
import { MOST_UNPACKED_BYTES, refuseLarger } from "../files";

/** Deflate packs at most about a thousand bytes into one, so a slice cannot overshoot the limit by much. */
const SLICE_BYTES = 8192;

/** Counts what comes out, since the sizes that an archive declares may be untrue. */
export class Unpacker {
  private unpacked = 0;

  async gunzip(bytes: Uint8Array): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of createGunzip().end(bytes)) chunks.push(this.counted(chunk));
    return Buffer.concat(chunks);
  }

  /** The files of a zip archive whose names match. */
  unzip(bytes: Uint8Array, wanted: RegExp): Map<string, Uint8Array> {
    const parts = new Map<string, Uint8Array>();
    const archive = new Unzip((entry) => {
      if (!wanted.test(entry.name)) return;
      const chunks: Uint8Array[] = [];
      entry.ondata = (error, chunk, isLast) => {
        if (error) throw error;
        chunks.push(this.counted(chunk));
        if (isLast) parts.set(entry.name, Buffer.concat(chunks.splice(0)));
      };
      entry.start();
    });
    archive.register(UnzipInflate);
    for (let start = 0; start < bytes.length; start += SLICE_BYTES)
      archive.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
    return parts;
  }

  private counted(chunk: Uint8Array): Uint8Array {
    this.unpacked += chunk.length;
    refuseLarger("the unpacked size of a workbook", this.unpacked, MOST_UNPACKED_BYTES);
    return chunk;
  }
}
