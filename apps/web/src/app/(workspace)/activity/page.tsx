export { ActivityPage as default } from "@/features/workspace/activity/activity-page";
