export { EditVariantPage as default } from "@/editing/edit-variant-page";
