export { BriefPage as default } from "@/briefs/brief-page";
