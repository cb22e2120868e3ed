import { useEffect, useEffectEvent, useState } from "react";
import { CombinedError } from "urql";
import { describeError } from "@/kit/graphql/errors";
import { type Answer, optionsOf, type ReadOptions, type Settlement } from "./answers";
import { refuseLarge, type Upload } from "./upload";

export type FileInput = Upload & { options: ReadOptions };

export interface Problem {
  /** It begins with the row and the column, where there are any. */
  message: string;
  offline: boolean;
  settlement?: Settlement;
}

export interface FilePreview<Preview> {
  upload?: Upload;
  setUpload: (upload?: Upload) => void;
  /** What the user has settled so far. */
  answers: Answer[];
  setAnswers: (answers: Answer[]) => void;
  /** Undefined while the file is being read. `file` is exactly what `preview` was made from. */
  outcome?: { file: FileInput; preview: Preview; problem?: never } | { problem: Problem };
  readAgain: () => void;
}

const TYPING_MS = 400;

function problemOf(error: unknown): Problem {
  const { message, code } = describeError(error);
  const details = error instanceof CombinedError ? error.graphQLErrors[0]?.extensions : undefined;
  return { message, offline: code === "OFFLINE", settlement: details?.settlement as Settlement | undefined };
}

/** Has the server read a file, and again after each answer, or when `setting` changes. */
export function useFilePreview<Preview>(
  read: (file: FileInput, answers: Answer[]) => Promise<Preview>,
  setting?: unknown,
): FilePreview<Preview> {
  const [request, setRequest] = useState<{ upload?: Upload; answers: Answer[] }>({ answers: [] });
  const [last, setLast] = useState<{
    request: object;
    setting: unknown;
    outcome: FilePreview<Preview>["outcome"];
  }>();

  const attempt = useEffectEvent(async (file: FileInput): Promise<FilePreview<Preview>["outcome"]> => {
    try {
      if (file.text) refuseLarge("The pasted text", new Blob([file.text]));
      return { file, preview: await read(file, request.answers) };
    } catch (error) {
      return { problem: problemOf(error) };
    }
  });

  useEffect(() => {
    const { upload, answers } = request;
    if (!upload) return;
    let wanted = true;
    const options = optionsOf(answers);
    const timer = setTimeout(async () => {
      const outcome = await attempt({ ...upload, options });
      if (wanted) setLast({ request, setting, outcome });
    }, TYPING_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [request, setting]);

  return {
    ...request,
    // Answers about one file could silently misread the next.
    setUpload: (upload) => setRequest({ upload, answers: [] }),
    setAnswers: (answers) => setRequest((current) => ({ ...current, answers })),
    outcome: last?.request === request && last.setting === setting ? last.outcome : undefined,
    readAgain: () => setRequest((current) => ({ ...current })),
  };
}
