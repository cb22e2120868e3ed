export { DiscussionPage as default } from "@/features/scenarios/discussion/discussion-page";
