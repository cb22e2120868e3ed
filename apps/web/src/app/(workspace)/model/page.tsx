export { EditPage as default } from "@/features/models/editor/edit-page";
