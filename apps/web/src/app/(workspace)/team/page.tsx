export { TeamPage as default } from "@/features/people/team-page";
