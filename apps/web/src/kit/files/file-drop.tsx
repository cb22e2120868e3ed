import { FileText, FileUp, X } from "lucide-react";
import { type DragEvent, type ReactNode, useRef, useState } from "react";
import { Button, IconButton } from "@/kit/ui/button";
import { Field, FieldError, TextArea } from "@/kit/ui/inputs";
import { Muted, Row } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import styles from "./files.module.css";
import { MOST_MEGABYTES, type Upload, uploadOf } from "./upload";

interface FileDropProps {
  /** The endings that the browser's file chooser offers. */
  accept: string;
  /** A few lines of what could be pasted. */
  sample: string;
  pasteLabel?: string;
  value?: Upload;
  onChange: (upload?: Upload) => void;
}

/** Takes a file that is chosen or dropped, or text that is pasted. */
export function FileDrop({
  accept,
  sample,
  pasteLabel = "Or paste from a spreadsheet",
  value,
  onChange,
}: FileDropProps): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);
  const open = useAction(
    async (file: File) => {
      // A refused file must not leave the preview of the one before on show.
      onChange(undefined);
      onChange(await uploadOf(file));
    },
    { inline: true },
  );
  const carriesFile = (event: DragEvent): boolean => event.dataTransfer.types.includes("Files");
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button inside does the same for a keyboard.
    <div
      className={styles.drop}
      data-over={over}
      onDragOver={(event) => {
        if (!carriesFile(event)) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        setOver(false);
        const [file] = event.dataTransfer.files;
        if (!file) return;
        event.preventDefault();
        void open.run(file);
      }}
    >
      <Row gap={3}>
        <Button busy={open.busy} onClick={() => chooser.current?.click()}>
          <FileUp /> {value?.name ? "Choose another file" : "Choose a file"}
        </Button>
        <Muted small>or drop one here, of up to {MOST_MEGABYTES} MB</Muted>
      </Row>
      <input
        ref={chooser}
        hidden
        type="file"
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Lets the same file be chosen again once it is mended.
          target.value = "";
          if (file) void open.run(file);
        }}
      />
      <FieldError>{open.failure?.message}</FieldError>
      {value?.name ? (
        <Row>
          <FileText /> <strong className={styles.fileName}>{value.name}</strong>
          <IconButton label="Remove the file" onClick={() => onChange(undefined)}>
            <X />
          </IconButton>
        </Row>
      ) : (
        <Field label={pasteLabel}>
          <TextArea
            rows={6}
            wrap="off"
            spellCheck={false}
            placeholder={sample}
            value={value?.text ?? ""}
            onChange={({ target: { value: text } }) => {
              open.clear();
              onChange(text === "" ? undefined : { text });
            }}
          />
        </Field>
      )}
    </div>
  );
}
