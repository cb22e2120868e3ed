export { BriefPage as default } from "@/features/comparison/briefs/brief-page";
