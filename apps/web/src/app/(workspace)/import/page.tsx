export { ImportPage as default } from "@/features/data/import-page";
