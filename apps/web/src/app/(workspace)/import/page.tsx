export { ImportPage as default } from "@/data/import-page";
