export { serveSections as GET } from "@/features/help/pages";

export const dynamic = "force-static";
