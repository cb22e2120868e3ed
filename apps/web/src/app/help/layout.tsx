export { HelpFrame as default } from "@/features/help/frame";
