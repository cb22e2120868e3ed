"use client";

export { Crash as default } from "@/features/workspace/shell/crash";
