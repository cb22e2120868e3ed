import type { OutputFile } from "../files";
import type { Paper } from "./paper";

export async function writeWord(paper: Paper): Promise<OutputFile> {
  // The library is large, and no other file needs it.
  const { packPaper } = await import("./document");
  return {
    extension: "docx",
    mediaType: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    bytes: await packPaper(paper),
  };
}
