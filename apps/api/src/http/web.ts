import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join, resolve } from "node:path";
import express, { Router } from "express";
import { policyFor } from "./headers";

/** The exported web app. Its pages are read once, for the hashes of their scripts. */
export function webRoutes(folder: string): Router {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const pages = files.filter((name) => name.endsWith(".html")).map((name) => resolve(folder, name));
  const policies = new Map(pages.map((page) => [page, policyFor(readFileSync(page, "utf8"))]));
  const setHeaders = (response: ServerResponse, file: string): void =>
    policies.get(file)?.(response.req, response, () => {});
  // Both validators rest on a file's date, which npm makes the same in every release.
  const alwaysFresh = { etag: false, lastModified: false };
  const notFoundPage = resolve(folder, "404.html");

  return Router()
    .use("/_next/static", express.static(join(folder, "_next/static"), { immutable: true, maxAge: "1y" }))
    .use(express.static(folder, { ...alwaysFresh, setHeaders }))
    .use((request, response) => {
      response.status(404);
      if (request.accepts("html") && policies.has(notFoundPage)) {
        setHeaders(response, notFoundPage);
        response.sendFile("404.html", { ...alwaysFresh, root: folder });
      } else response.type("text").send("Not found");
    });
}
