import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import { promisify } from "node:util";
import { gunzip, gzip, gzipSync } from "node:zlib";
import { stringify } from "safe-stable-stringify";

const CIPHER = "aes-256-gcm";
/** Packed on the spot: a trip to another thread would keep the change's rows locked behind all other requests. */
const SHORT_ANSWER = 20_000;

/** Nothing that is derived for one purpose tells anything of the key, or of what is derived for another. */
export function derive(key: string, purpose: string, ...parts: unknown[]): Buffer {
  return createHmac("sha256", key)
    .update(stringify([purpose, ...parts]))
    .digest();
}

export async function seal(secret: Buffer, value: unknown): Promise<string> {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, secret, nonce);
  const text = JSON.stringify(value);
  const packed = text.length <= SHORT_ANSWER ? gzipSync(text) : await promisify(gzip)(text);
  const body = Buffer.concat([cipher.update(packed), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64");
}

export async function unseal<Value>(secret: Buffer, sealed: string): Promise<Value> {
  const bytes = Buffer.from(sealed, "base64");
  const decipher = createDecipheriv(CIPHER, secret, bytes.subarray(0, 12)).setAuthTag(bytes.subarray(12, 28));
  const packed = Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]);
  return JSON.parse((await promisify(gunzip)(packed)).toString());
}
