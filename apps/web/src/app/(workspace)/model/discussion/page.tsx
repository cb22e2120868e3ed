export { DiscussionPage as default } from "@/features/models/discussion-page";
