import { download } from "@/kit/ui/download";

const OFFLINE = "The server cannot be reached just now.";

interface Refusal {
  errors?: { message: string; extensions?: { issues?: { message: string }[] } }[];
}

async function reasonOf(response: Response): Promise<string> {
  const { errors: [first] = [] }: Refusal = await response.json().catch(() => ({}));
  const issues = first?.extensions?.issues?.map(({ message }) => message).join(" ");
  return issues || first?.message || OFFLINE;
}

function nameOf({ headers }: Response): string {
  const disposition = headers.get("content-disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded
    ? decodeURIComponent(encoded)
    : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? "hedgerow.txt");
}

/** Saves one of the server's files. A plain link would show a refusal as JSON. */
export async function fetchFile(url: string): Promise<void> {
  const response = await fetch(url).catch(() => {
    throw new Error(OFFLINE);
  });
  if (!response.ok) throw new Error(await reasonOf(response));
  const name = nameOf(response);
  const dot = name.lastIndexOf(".");
  download(await response.blob(), name.slice(0, dot), name.slice(dot + 1));
}
