export { NewModelPage as default } from "@/features/models/list/new-model-page";
