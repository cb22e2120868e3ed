export { ModelsPage as default } from "@/features/models/list/models-page";
