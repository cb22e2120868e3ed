import { existsSync } from "node:fs";
import { join } from "node:path";
import express, { Router } from "express";

/** The exported web app. */
export function webRoutes(folder: string): Router {
  const notFoundPage = join(folder, "404.html");
  return Router()
    .use("/_next/static", express.static(join(folder, "_next/static"), { immutable: true, maxAge: "1y" }))
    .use(express.static(folder))
    .use((request, response) => {
      response.status(404);
      if (request.accepts("html") && existsSync(notFoundPage))
        response.sendFile("404.html", { root: folder });
      else response.type("text").send("Not found");
    });
}
