export { DocumentPage as default } from "@/features/models/document/document-page";
