export { EditVariantPage as default } from "@/features/scenarios/editing/edit-variant-page";
