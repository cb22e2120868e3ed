export { ModelFrame as default } from "@/features/models/frame";
