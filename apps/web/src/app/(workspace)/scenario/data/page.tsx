export { DataPage as default } from "@/features/data/data-page";
