export type Json = number | string | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

export interface StoredChange {
  path: string;
  value: Json;
}
