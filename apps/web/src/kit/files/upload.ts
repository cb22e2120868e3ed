import { formatNumber } from "@hedgerow/parameters";

/** A `FileInput` without its options. */
export interface Upload {
  name?: string;
  base64?: string;
  text?: string;
}

const MEGABYTE = 2 ** 20;
/** The server's limit on a file. */
export const MOST_MEGABYTES = 10;

export function refuseLarge(name: string, { size }: Blob): void {
  if (size <= MOST_MEGABYTES * MEGABYTE) return;
  const megabytes = formatNumber(Math.ceil((10 * size) / MEGABYTE) / 10);
  throw new Error(`${name} has ${megabytes} MB, and the most allowed is ${MOST_MEGABYTES} MB.`);
}

/** As bytes, since the server tells the encoding. */
export async function uploadOf(file: File): Promise<Upload> {
  refuseLarge(`“${file.name}”`, file);
  if (file.size === 0) throw new Error(`“${file.name}” is empty.`);
  const dataUrl = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(new Error(`“${file.name}” could not be opened.`));
    reader.readAsDataURL(file);
  });
  return { name: file.name, base64: dataUrl.slice(dataUrl.lastIndexOf(",") + 1) };
}
