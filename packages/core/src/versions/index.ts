export type { Head, Line, Stamp } from "./line";
