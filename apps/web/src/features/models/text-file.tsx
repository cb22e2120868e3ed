import { TEXT_LIMITS } from "@hedgerow/language";
import { Upload } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button, type Look } from "@/kit/ui/button";
import { download } from "@/kit/ui/download";
import { useAction } from "@/kit/ui/use-action";

/** In UTF-8 a character takes at most three bytes for each of its UTF-16 units. */
const MOST_BYTES = 3 * TEXT_LIMITS.characters;

export function downloadText(text: string, title: string): void {
  download(new Blob([text], { type: "application/yaml" }), title, "yaml");
}

/** Exactly as it is, with its line endings and any byte-order mark. */
async function readText(file: File): Promise<string> {
  if (file.size === 0) throw new Error(`“${file.name}” is empty.`);
  if (file.size > MOST_BYTES) throw new Error(`“${file.name}” is too large to be a model's text.`);
  const bytes = await file.arrayBuffer();
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Error(`“${file.name}” is not text in UTF-8. Save it as UTF-8, and upload it again.`);
  }
}

interface UploadProps extends Look {
  children: string;
  onText: (text: string, fileName: string) => unknown;
}

export function UploadButton({ children, onText, ...look }: UploadProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const upload = useAction(async (file: File) => onText(await readText(file), file.name));
  return (
    <>
      <Button {...look} busy={upload.busy} onClick={() => input.current?.click()}>
        <Upload /> {children}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept=".yaml,.yml"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void upload.run(file);
          // Or the same file could not be chosen twice.
          target.value = "";
        }}
      />
    </>
  );
}
